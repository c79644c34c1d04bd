import {existsSync} from 'node:fs'
import {join, resolve} from 'node:path'
import type {Point, Position} from 'unist'
import type {VFile} from 'vfile'
import type {Line, PageText} from '../config/generator.js'
import type {Site} from '../config/site.js'
import {isInside, labelOf, realPathOf} from '../files/paths.js'
import type {Finding} from './findings.js'
import {hasFailed, readSource} from './read.js'

/** A page's text, with what another generator's includes put into it. */
export interface PageSource {
  file: VFile
  /** The further files that were read, or looked for. */
  included: string[]
  findings: Finding[]
  /** Moves what is placed in the text to the file and the line that it came from. */
  relocate<Placed extends {file: string; place?: Point | Position | undefined}>(it: Placed): Placed
}

/** Includes can multiply a text. Past this many files, a page takes in no more. */
const mostIncludes = 2000

export function readPage(path: string, site: Site): PageSource {
  const own = join(site.source, path)
  const file = readSource(own, site.options)
  const page: PageSource = {file, included: [], findings: [], relocate: (it) => it}
  const {generator, includes, rewrite} = site.compat ?? {}
  if (!generator?.rewrite || hasFailed(file)) return page

  const warn: PageText['warn'] = ({file, number}, ruleId, reason) =>
    void page.findings.push({
      file: labelOf(file),
      place: {line: number, column: 1},
      fatal: false,
      ruleId,
      reason
    })

  const read: PageText['read'] = (path, at, isOptional) => {
    const refuse = (ruleId: string, why: string) =>
      isOptional ? undefined : void warn(at, ruleId, `Cannot include \`${labelOf(path)}\`: ${why}`)
    const refusal = refusalOf(path, site)
    // A stranger is not to learn which files there are.
    if (refusal && (!site.isTrusted || existsSync(path))) return refuse(...refusal)
    if (page.included.push(path) > mostIncludes)
      return refuse('limit-exceeded', `a page takes in ${mostIncludes} files at most.`)
    if (!existsSync(path)) return refuse('include-not-found', 'there is no such file.')
    const other = readSource(path, site.options)
    if (hasFailed(other)) return refuse('include-not-found', other.messages[0]?.reason ?? '')
    return linesOf(String(other).replace(/\n$/, ''), path)
  }

  const docArgs = {}
  const expanded = generator.rewrite(linesOf(String(file), own), {
    source: site.source,
    includes,
    read,
    warn,
    docArgs
  })
  const lines = rewrite?.(expanded) ?? expanded
  file.value = lines.map(({text}) => text).join('\n')
  file.data.docArgs = docArgs

  page.relocate = (it) => {
    const start = it.place && ('start' in it.place ? it.place.start : it.place)
    const line = start && it.file === file.path ? lines[start.line - 1] : undefined
    if (!start || !line || (line.file === own && line.number === start.line)) return it
    return {...it, file: labelOf(line.file), place: {line: line.number, column: start.column}}
  }

  return page
}

/** As for `@include`. */
export function refusalOf(
  path: string,
  {options}: Site
): [ruleId: string, why: string] | undefined {
  const {trust = 'full', root} = options
  if (trust === 'none' || root === undefined)
    return [
      'not-trusted',
      `with the trust \`${trust}\` a document may read no file${trust === 'none' ? '' : ', unless `root` is set'}.`
    ]
  if (isInside(realPathOf(resolve(root)), realPathOf(path))) return undefined
  return [
    'include-outside-root',
    `it lies outside \`${labelOf(resolve(root))}\`. Move the file, or set \`root\`.`
  ]
}

function linesOf(text: string, file: string): Line[] {
  return text.split('\n').map((it, index) => ({text: it, file, number: index + 1}))
}
