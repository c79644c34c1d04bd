import {optionsForCalls, readerOf, readSettings} from '@emdd/core/internal'
import {builtins} from 'remark-emdd'
import {giveToNextRun, hooks, identifyHeadings, type Resolution} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import {hasFailed, reportFailure} from '../sources/read.js'
import {variablesOf} from './for-each.js'
import type {ItemOfList, Summary} from './page.js'
import {runsCode} from './runs-code.js'
import {openingOf} from './titles.js'

/** The arguments in which a page's front matter may have placeholders. */
export const filledArguments = [
  'title',
  'description',
  'hero',
  'features',
  'tags',
  'sidebar',
  'sidebar_label'
]

/** The calls that a page's title and arguments may depend on, short of code. */
const summaryNames = ['docArgs', 'docType', 'let', 'data', 'print', 'if', 'else', 'each']
const insertingNames = ['include', 'lit', 'slot', 'template', 'weave']

/** Gives a way to resolve only the calls of some built-in plugins, none of which runs code. */
export function createPartialReader(
  site: Site,
  names: string[]
): (file: VFile) => Resolution | undefined {
  const settings = readSettings({...site.options, rules: [], headingIds: false})
  const forCalls = optionsForCalls(settings)
  const chosen = builtins.filter(({name}) => names.includes(name))
  let resolution: Resolution | undefined

  forCalls[hooks] = {
    ...forCalls[hooks],
    beforeCalls(own) {
      resolution = own
    },
    runs: (call) =>
      chosen.some((it) => it === call.frame.resolution.settings.plugins.get(call.node.name)) &&
      !(call.node.name === 'weave' && runsCode(call)),
    variables: {site: {title: site.configuration.title, origin: site.origin, base: site.base}},
    filledArguments,
    resultsStayRaw: true
  }

  const reader = readerOf({...settings, forCalls}).freeze()

  return (file) => {
    resolution = undefined

    try {
      if (!hasFailed(file)) reader.runSync(reader.parse(file), file)
    } catch (error) {
      reportFailure(file, error, 'page-error', 'Cannot process this file')
    }

    return resolution
  }
}

/** Whether a text may have front matter or a call of `docArgs`. */
export function mayHaveArguments(text: string): boolean {
  return text.slice(0, 6).includes('---') || /@\[?doc/i.test(text)
}

/** Gives a way to sum up a page. Any fault in it is reported when it is rendered. */
export function createSurveyor(site: Site): (file: VFile, item?: ItemOfList) => Summary {
  const read = createPartialReader(site, summaryNames)
  let readWithParts: typeof read | undefined
  // Only the theme may pass over the first.
  const wanted = site.hasTheme ? 2 : 1

  return (file, item) => {
    const whole = String(file)
    let resolution: Resolution | undefined
    let readsFiles = false

    const headingsBy = (reader: typeof read, text: string) => {
      const own = new VFile({path: file.path, value: text, data: {docArgs: {...file.data.docArgs}}})
      if (item) giveToNextRun(own, {variables: variablesOf(item, site)})
      resolution = hasFailed(file) ? undefined : reader(own)
      readsFiles ||= Boolean(resolution?.dependencies.size)
      return resolution ? identifyHeadings(resolution).map(({label}) => label) : []
    }

    // Most pages say all in their first lines.
    let text = beginningOf(whole, wanted)
    let headings = headingsBy(read, text)

    if (text !== whole && headings.length < wanted && !resolution?.docArgs.title) {
      text = whole
      headings = headingsBy(read, text)
    }

    // The arguments are the page's own, whatever it includes.
    const {docArgs = {}, file: surveyed = file} = resolution ?? {}

    if (!docArgs.title && /@(?:include|weave|lit)\(/.test(text.split(/^#/m, wanted).join())) {
      readWithParts ??= createPartialReader(site, [...summaryNames, ...insertingNames])
      headings = headingsBy(readWithParts, text)
    }

    return {opening: openingOf(docArgs.title, headings, surveyed), docArgs, readsFiles}
  }
}

/** Up to some lines like headings, if nothing after them can change the title or the arguments. */
function beginningOf(text: string, count: number): string {
  const heading = /^#{1,6} .*\n/gm
  heading.lastIndex = text.startsWith('---') ? text.search(/\n---[ \t]*$/m) + 1 : 0
  for (let found = 0; found < count; found++) if (!heading.test(text)) return text
  const beginning = text.slice(0, heading.lastIndex)
  return /\[|\):\s|^(?:title|description):.*@/m.test(beginning) || /@\[?doc/i.test(text)
    ? text
    : beginning
}
