// What Python-Markdown writes in another way than emdd does.

import type {Line, PageText} from '../../config/generator.js'
import {literalLines, mapProse, outsideCode} from '../shared/lines.js'
import {kindOf} from './blocks.js'

const tag = /<(\/?)([a-z][a-z\d]*)((?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?)>/gi
const spacedLink = /(?<=\]\()(?=[^()\n]* )[^\s()<>"'][^()<>"'\n]*\.\w{2,4}(?:#[\w-]+)?(?=\))/g
const markdownAttribute = /\smarkdown(?:=(?:"\w*"|'\w*'|\w+))?(?=\s|$)/

export function withEmddSyntax(lines: Line[]): Line[] {
  const withBlocks = mapProse(lines, (line) => ({
    ...line,
    text: outsideCode(line.text, (it) => it.replace(spacedLink, '<$&>'))
      .replace(/^\[TOC\]\s*$/, '@toc(exclude="h1");')
      .replace(/^(\s*)(\/{3,})(?: *([\w-]+)(?: *\| *(.*))?)?\s*$/, containerLine)
  }))
  return withFenceInfo(withMarkdownInHtml(withPipesEscaped(withBlocks)))
}

/** `Title: A` and the like in a page's first lines, without `---`. */
export function withoutMetadata(lines: Line[], {docArgs}: PageText): Line[] {
  if (!/^(?:title|summary|description|authors?|date):\s/i.test(lines[0]?.text ?? '')) return lines
  const end = lines.findIndex(({text}) => !/^[\w-]+:\s/.test(text))

  for (const {text} of lines.slice(0, end === -1 ? undefined : end)) {
    const [name = '', ...value] = text.split(':')
    docArgs[name.toLowerCase()] = value.join(':').trim()
  }

  return end === -1 ? [] : lines.slice(end)
}

/** In a table, a pipe within code ends no cell. */
function withPipesEscaped(lines: Line[]): Line[] {
  const isLiteral = literalLines(lines)
  let isInTable = false

  return lines.map((line, at) => {
    const isHead = /^(?=.*\|)(?=.*-)[\s|:-]+$/.test(lines[at + 1]?.text ?? '')
    isInTable = !isLiteral[at] && line.text.trim() !== '' && (isInTable || isHead)
    if (!isInTable) return line
    const escaped = (code: string) => code.replace(/(?<!\\)\|/g, '\\|')
    return {...line, text: outsideCode(line.text, (prose) => prose, escaped)}
  })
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
  const open: Array<{name: string; isMarkdown: boolean; indent: string}> = []
  let followsTag = false

  return mapProse(lines, (line) => {
    const startsWithTag = /^\s*</.test(line.text)
    // However far tags within tags are indented, they are no code.
    const isNested = startsWithTag && (followsTag || /^\s*<\//.test(line.text))
    if (line.text.trim()) followsTag = startsWithTag
    if (!startsWithTag && !(open.length > 0 && /<\/\w+>\s*$/.test(line.text))) return line
    const indent = (isNested ? open.at(-1)?.indent : undefined) ?? /^\s*/.exec(line.text)?.[0] ?? ''

    const marked = line.text.replace(tag, (whole, slash, name: string, attributes: string) => {
      if (slash && name === 'summary' && open.at(-1)?.isMarkdown) return `${whole}\n\n`
      if (slash)
        return open.at(-1)?.name === name && open.pop()?.isMarkdown ? `\n\n${whole}` : whole
      const isMarkdown = markdownAttribute.test(attributes)
      if (isMarkdown || open.at(-1)?.name === name) open.push({name, isMarkdown, indent})
      return isMarkdown ? `<${name}${attributes.replace(markdownAttribute, '')}>\n\n` : whole
    })

    return marked.split('\n').map((text) => ({...line, text: indent + text.trimStart()}))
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
