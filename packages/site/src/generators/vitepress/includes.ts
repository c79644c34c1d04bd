import {basename, extname, join, resolve} from 'node:path'
import {slugAsInVitePress} from '@emdd/util/html'
import {Fault} from '@emdd/util/messages'
import {Lines} from 'mdast-util-emdd/internal'
import {selectLines} from 'remark-emdd/internal'
import type {Line, PageText} from '../../config/generator.js'
import {
  between,
  literalLines,
  mapProse,
  outsideCode,
  replaceInLine,
  unlessCircular,
  warnOfMissingPart
} from '../shared/lines.js'

const include = /<!--\s*@include:\s*(.*?)(?:#([^\s{#]+))?(?:\{(\d*),(\d*)\})?\s*-->/g
const snippet =
  /^([ \t>]*(?:(?:[-*+]|\d+[.)]) +)?)<<<\s*([^#{[]+?)(?:#([\w-]+))? ?(?:\{(.*)\})? ?(?:\[(.+)\])?\s*$/

function pathOf(written: string, at: Line, {source}: PageText): string {
  return written.startsWith('@') ? join(source, written.slice(1)) : resolve(at.file, '..', written)
}

/** `<!--@include: ./a.md#region{3,}-->`. In code it stays as it is unless its file is there. */
export function withIncludes(lines: Line[], page: PageText, chain: string[] = []): Line[] {
  if (!lines.some(({text}) => text.includes('@include:'))) return lines
  const isLiteral = literalLines(lines)

  return lines.flatMap((line, index) =>
    replaceInLine(line, include, ([whole, written = '', part, first, last]) => {
      const isInCode = isLiteral[index] || outsideCode(line.text, () => '').includes(whole)
      const path = pathOf(written, line, page)
      const all = page.read(path, line, isInCode)
      if (!all) return isInCode ? undefined : []
      const isWhole = !part && first === undefined && extname(path) === '.md'
      const some = part
        ? (regionOf(all, part) ?? sectionOf(all, part) ?? warnOfMissingPart(part, path, line, page))
        : all
      const wanted = isWhole ? withoutFrontMatter(all) : between(some, first, last)
      return unlessCircular(
        {key: part ? `${path}#${part}` : path, chain, at: line, page},
        (inner) => withIncludes(wanted, page, inner)
      )
    })
  )
}

/** `<<< @/a.js#region{1,2 ts:line-numbers} [label]` */
export function withSnippets(lines: Line[], page: PageText): Line[] {
  let isInGroup = false

  return mapProse(lines, (line) => {
    if (/^\s*:::/.test(line.text)) isInGroup = line.text.includes('code-group')
    const [, prefix = '', written, region, options = '', named] = snippet.exec(line.text) ?? []
    if (!written) return line
    const path = pathOf(written, line, page)
    const all = page.read(path, line)
    if (!all) return []
    const code = region
      ? (regionOf(all, region) ?? warnOfMissingPart(region, path, line, page))
      : all
    const [, ranges = '', lang = '', rest = ''] = /^([\d,\s-]*)([^\s:]*)(.*)$/.exec(options) ?? []
    const label = named ?? (isInGroup ? basename(path) : '')
    const longest = code.reduce(
      (most, {text}) => Math.max(most, /^\s*(~*)/.exec(text)?.[1]?.length ?? 0),
      2
    )
    const fence = '~'.repeat(longest + 1)
    const info = `${lang || extname(path).slice(1) || 'text'}${rest} ${ranges.trim() && `{${ranges.trim()}}`} ${label && `[${label}]`}`
    const indent = prefix.replace(/[^\t>]/g, ' ')

    return [
      {...line, text: prefix + fence + info},
      ...code.map((it) => ({...it, text: indent + it.text})),
      {...line, text: indent + fence}
    ]
  })
}

function regionOf(lines: Line[], region: string): Line[] | undefined {
  const [{file = ''} = {}] = lines

  try {
    const source = {path: file, lines: new Lines(lines.map(({text}) => text).join('\n'))}
    return selectLines(source, {region}, 'include').map(({text, number}) => ({text, number, file}))
  } catch (error) {
    if (error instanceof Fault) return undefined
    throw error
  }
}

/** What stands under the heading with this id. */
function sectionOf(lines: Line[], id: string): Line[] | undefined {
  const isLiteral = literalLines(lines)
  const headings = lines.map(({text}, at) =>
    isLiteral[at] ? null : /^(#{1,6}) +(.*?)(?: *\{#(.+)\})?$/.exec(text)
  )
  const start = headings.findIndex((it) => it && (it[3] ?? slugAsInVitePress(it[2] ?? '')) === id)
  if (start === -1) return undefined
  const depthAt = (at: number) => headings[at]?.[1]?.length ?? Infinity
  const end = headings.findIndex((_, at) => at > start && depthAt(at) <= depthAt(start))
  return lines.slice(start + 1, end === -1 ? undefined : end)
}

function withoutFrontMatter(lines: Line[]): Line[] {
  const end =
    lines[0]?.text === '---' ? lines.findIndex(({text}, at) => at > 0 && text === '---') : -1
  return lines.slice(end + 1)
}
