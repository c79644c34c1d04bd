import jsTokens from 'js-tokens'
import {dedent} from 'mdast-util-emdd/internal'
import type {Example} from '../examples/example.js'
import {Syntax} from '../languages/javascript-syntax.js'
import {javascript} from '../languages/languages.js'
import {examplesInText} from './bare-sessions.js'
import {type Region, toExample} from './block.js'
import {examplesInMarkdown} from './markdown.js'
import {isOptions} from './options.js'

const fence = /^\s*(`{3,}|~{3,})/

/** The fences, sessions and `@example` sections in a module's doc comments. */
export function examplesInModule(source: Region, lang: string): Example[] {
  const examples: Example[] = []
  let line = 1

  for (const {type, value} of jsTokens(source.lines.join('\n'))) {
    if (type === 'MultiLineComment' && /^\/\*\*[^*/]/.test(value)) {
      const sections = /@example|```|~~~|> /.test(value)
        ? sectionsOf(contentOf(value, {...source, firstLine: line, inModule: true}))
        : []
      const found = sections.flatMap((it) => examplesInSection(it, lang))
      if (found.length === 0) source.unread.push('doc comment')
      examples.push(...found)
    }

    line += value.split('\n').length - 1
  }

  return examples
}

function contentOf(comment: string, region: Region): Region {
  const [first = '', ...rest] = comment.slice('/**'.length).replace(/\*\/$/, '').split('\n')
  const star = /^\s*\* ?/
  const hasStars = rest.every((line) => star.test(line) || line.trim() === '')
  const lines = hasStars ? rest.map((line) => line.replace(star, '')) : dedent(rest)
  const sample = lines.findIndex((line) => line.trim())
  const margin = rest[sample]?.slice(0, -(lines[sample]?.length ?? 0)) ?? ''
  return {...region, lines: [first.trim(), ...lines], margin}
}

/** Each tag starts a section. In a fence, or with a capital or a `(`, such a line is a decorator. */
function sectionsOf(comment: Region): Region[] {
  const sections: Region[] = []
  let opener: string | undefined

  for (const [index, line] of comment.lines.entries()) {
    if (index === 0 || (!opener && /^\s*@[a-z]\w*(?:\s|$)/.test(line)))
      sections.push({...comment, lines: [], firstLine: comment.firstLine + index})
    sections.at(-1)?.lines.push(line)
    const delimiter = fence.exec(line.replace(/^\s*@example/, ''))?.[1]
    opener = openerAfter(opener, delimiter)
  }

  return sections
}

/** The delimiter of the fence that is open after a line, which may start with a delimiter of its own. */
function openerAfter(
  opener: string | undefined,
  delimiter: string | undefined
): string | undefined {
  if (!opener) return delimiter
  return delimiter?.startsWith(opener) ? undefined : opener
}

function examplesInSection(section: Region, lang: string): Example[] {
  const [first = '', ...rest] = section.lines
  const [tag, caption, written = ''] =
    /^\s*@example\b\s*(?:<caption>(.*?)<\/caption>)?(.*)/.exec(first) ?? []
  if (tag === undefined)
    return [...examplesInMarkdown(section), ...sessionsIn(section, lang)].sort(
      (a, b) => a.line - b.line
    )
  const head = written.trim()
  const hasBody = rest.some((line) => line.trim())
  const isCode = !isOptions(head) && (fence.test(head) || !hasBody || /\w\(|[;=]|^> /.test(head))
  const info = isOptions(head) ? head : ''
  const name = caption ?? (isCode || info ? '' : head)
  const lines = [isCode ? head : '', ...rest]
  const found = lines.some((line) => fence.test(line))
    ? examplesInMarkdown(
        {...section, lines: isCode ? lines : [`<!-- emdd-test: ${info} -->`, ...rest]},
        {defaultLang: lang, hasComponents: true}
      )
    : bareExample(lines, info, section, lang)

  for (const {options} of name ? found : []) options.name ??= name
  return found
}

/** To Markdown these are quotations, so the first line has to be unmistakably code. */
function sessionsIn(section: Region, lang: string): Example[] {
  let opener: string | undefined
  const lines = section.lines.map((line) => {
    const delimiter = /^[\s>]*(`{3,}|~{3,})/.exec(line)?.[1]
    const isFenced = opener ?? delimiter
    opener = openerAfter(opener, delimiter)
    return isFenced ? '' : line
  })

  return examplesInText({...section, lines, languages: [javascript]}).flatMap((it) =>
    readsAsCode(it.steps?.[0]?.code ?? '', lang) ? {...it, lang} : []
  )
}

function readsAsCode(text: string, lang: string): boolean {
  if (/^\s*(?:\w+:|`[^`]*`\s*$)|^[\w\s]*(?: \(.*)?$/.test(text)) return false

  try {
    return Boolean(new Syntax(text, lang, 1))
  } catch {
    return false
  }
}

function bareExample(written: string[], info: string, section: Region, lang: string): Example[] {
  const {firstLine, margin} = section
  const code = written.join('\n').trimEnd()
  if (!code) return []
  return [toExample({lang, code, info, margin, line: firstLine, codeLine: firstLine}, section)]
}
