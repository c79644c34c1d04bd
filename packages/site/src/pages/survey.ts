import {optionsForCalls, readerOf, readSettings} from '@emdd/core/internal'
import {asSpelt} from '@emdd/values'
import {builtins} from 'remark-emdd'
import {hooks, identifyHeadings, type Resolution} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import {hasFailed, reportFailure} from '../sources/read.js'
import type {Summary} from './page.js'

const atSign = 0x40
/** The calls that a page's title and arguments may depend on, short of code. */
const summaryNames = ['docArgs', 'docType', 'let', 'data', 'print', 'if', 'else', 'each']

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
    runs: ({frame, node}) =>
      chosen.some((it) => it === frame.resolution.settings.plugins.get(node.name)),
    variables: {site: {title: site.configuration.title, origin: site.origin, base: site.base}},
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

/** A quick look for front matter or a call of `docArgs`, in any encoding. */
export function mayHaveArguments({buffer, byteOffset, length}: Uint8Array): boolean {
  const bytes = Buffer.from(buffer, byteOffset, length)
  if (bytes.subarray(0, 6).includes('---') || bytes.includes(0)) return true

  for (let at = bytes.indexOf(atSign); at !== -1; at = bytes.indexOf(atSign, at + 1))
    if (/^\[?doc/i.test(bytes.toString('latin1', at + 1, at + 5))) return true

  return false
}

/** Gives a way to sum up a page. Any fault in it is reported when it is rendered. */
export function createSurveyor(site: Site): (file: VFile) => Summary {
  const read = createPartialReader(site, summaryNames)

  return (file) => {
    const whole = String(file)
    let readsFiles = false

    // Most pages say all in their first lines.
    for (const text of new Set([beginningOf(whole), whole])) {
      file.value = text
      const resolution = read(file)
      const docArgs = resolution?.docArgs ?? {}
      const [heading] = resolution ? identifyHeadings(resolution) : []
      readsFiles ||= Boolean(resolution?.dependencies.size)
      if (heading || docArgs.title)
        return {title: titleOf(docArgs, heading?.label, file), docArgs, readsFiles}
    }

    const docArgs = file.data.docArgs ?? {}
    return {title: titleOf(docArgs, undefined, file), docArgs, readsFiles}
  }
}

export function titleOf(
  {title}: Summary['docArgs'],
  heading: string | undefined,
  file: VFile
): string {
  const given = ['string', 'number', 'boolean'].includes(typeof title)
    ? String(asSpelt(file, 'title', title))
    : ''
  return (given.trim() || heading?.trim() || file.stem || '').replace(/\s+/g, ' ')
}

/** Up to the first line like a heading, if nothing after it can change the title or the arguments. */
function beginningOf(text: string): string {
  const heading = /^#{1,6} .*\n/gm
  heading.lastIndex = text.startsWith('---') ? text.search(/\n---[ \t]*$/m) + 1 : 0
  const beginning = heading.test(text) ? text.slice(0, heading.lastIndex) : text
  return /\[|\):\s/.test(beginning) || /@\[?doc/i.test(text) ? text : beginning
}
