// What Python-Markdown writes in another way than emdd does.

import type {Line} from '../../config/generator.js'
import {literalLines, mapProse} from '../shared/lines.js'
import {kindOf} from './blocks.js'

const tag = /<(\/?)([a-z][a-z\d]*)((?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?)>/gi
const markdownAttribute = /\smarkdown(?:=(?:"\w*"|'\w*'|\w+))?(?=\s|$)/

export function withEmddSyntax(lines: Line[]): Line[] {
  const withBlocks = mapProse(lines, (line) => ({
    ...line,
    text: line.text
      .replace(/^\[TOC\]\s*$/, '@toc(exclude="h1");')
      .replace(/^(\s*)(\/{3,})(?: *([\w-]+)(?: *\| *(.*))?)?\s*$/, containerLine)
  }))
  return withFenceInfo(withMarkdownInHtml(withBlocks))
}

/** `/// warning | Title` and its `///`. */
function containerLine(
  _: string,
  indent: string,
  slashes: string,
  type?: string,
  title?: string
): string {
  const colons = indent + ':'.repeat(slashes.length)
  if (!type) return colons
  if (/^(?:tab|details)$/.test(type))
    return `${colons} ${type} ${title ?? (type === 'tab' ? 'Tab' : '')}`
  if (/caption$|^html$|^define$/.test(type)) return `${colons} ${type}`
  const name = kindOf(type) === type ? '' : type.charAt(0).toUpperCase() + type.slice(1)
  return `${colons} ${kindOf(type)} ${title ?? name}`
}

/** In CommonMark it is blank lines that make an element's content Markdown. */
function withMarkdownInHtml(lines: Line[]): Line[] {
  const open: Array<{name: string; isMarkdown: boolean}> = []

  return mapProse(lines, (line) => {
    if (!/^\s*</.test(line.text) && !(open.length > 0 && /<\/\w+>\s*$/.test(line.text))) return line
    const indent = /^\s*/.exec(line.text)?.[0] ?? ''

    const marked = line.text.replace(tag, (whole, slash, name: string, attributes: string) => {
      if (slash)
        return open.at(-1)?.name === name && open.pop()?.isMarkdown ? `\n\n${whole}` : whole
      const isMarkdown = markdownAttribute.test(attributes)
      if (isMarkdown || open.at(-1)?.name === name) open.push({name, isMarkdown})
      return isMarkdown ? `<${name}${attributes.replace(markdownAttribute, '')}>\n\n` : whole
    })

    return marked
      .split('\n')
      .map((text, at) => ({...line, text: at > 0 ? indent + text.trimStart() : text}))
  })
}

/** `hl_lines="1 3-4"`, `linenums="1"` and `{ .python title="a" }`. */
function withFenceInfo(lines: Line[]): Line[] {
  const isLiteral = literalLines(lines)
  let open = ''

  return lines.map((line, index) => {
    const [, start = '', marks = '', info = ''] =
      /^([ \t>*+\d.)-]*?(`{3,}|~{3,}))(.*)/.exec(line.text) ?? []
    if (!isLiteral[index] || !marks) return line

    if (open) {
      if (marks.startsWith(open) && !info.trim()) open = ''
      return line
    }

    open = marks
    const words = info
      .replace(
        /^\s*([\w+#-]*)\s*\{\s*(?:\.([\w+#-]+))?(?![\d\s,-]*\})(.*)\}\s*$/,
        (_, own, named = '', rest) => `${own || named} ${rest}`
      )
      .replace(/^\s*(?=\w+=)/, 'text ')
      .replace(
        /hl_lines=["']([\d\s-]+)["']/,
        (_, list: string) => `{${list.trim().split(/\s+/).join()}}`
      )
      .replace(/linenums=["'](\d+)[\d\s]*["']/, 'showLineNumbers=$1')
    return {...line, text: start + words}
  })
}
