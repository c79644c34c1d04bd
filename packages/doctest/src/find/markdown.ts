import type {Code, Html, Nodes} from 'mdast'
import {dedent} from 'mdast-util-emdd/internal'
import type {Example} from '../examples/example.js'
import {languageOf, python, shell} from '../languages/languages.js'
import {type Region, toExample} from './block.js'
import {isOptions, readInfo} from './options.js'
import {parseMarkdown} from './parse.js'

const optionComment = /<!--\s*(?:emdd-test\b:?|pmd-metadata:)((?:(?!-->)[\s\S])*)-->/g
const mdxComment =
  /^([ \t>]*)\{\s?\/\*([ \t\n]*(?:emdd-test\b|pmd-metadata:)(?:(?!\*\/)[\s\S])*)\*\/\s?\}/gm
/** A file that an example reads is often shown between it and its output. */
const dataLanguages = ['csv', 'json', 'jsonc', 'text', 'toml', 'txt', 'xml', 'yaml', 'yml']

interface Reading {
  hasComponents?: boolean
  /** The language of a fence that names none and follows no code. */
  defaultLang?: string | undefined
}

export function examplesInMarkdown(
  region: Region,
  {hasComponents = false, defaultLang}: Reading = {}
): Example[] {
  const text = region.lines.join('\n').replace(mdxComment, '$1<!--$2-->')
  const examples: Example[] = []
  /** Shell code without prompts is mostly for the reader to type. */
  const unasked = new Set<Example>()
  let comments: string[] = []
  /** The example that an output fence would belong to. */
  let open: {example: Example; isAdjacent: boolean} | undefined

  visit(parseMarkdown(text, hasComponents))
  return examples.filter((it) => !unasked.has(it))

  function visit(node: Nodes): void {
    if (node.type === 'html') readHtml(node)
    else if (node.type === 'code') readFence(node)
    else if (node.type === 'paragraph' || node.type === 'table') comments = []
    else if (node.type === 'heading' || node.type === 'emddBlock')
      [open, comments] = [undefined, []]
    else if (node.type === 'emddContainer') {
      // An output fence belongs to no example in another branch, as only one of them is shown.
      if (node.name === 'else') [open, comments] = [undefined, []]
      for (const child of node.children) visit(child)
    } else if ('children' in node) for (const child of node.children) visit(child)
  }

  function readHtml({value, position}: Html): void {
    for (const {1: body = '', 0: whole, index} of value.matchAll(optionComment)) {
      const linesBefore =
        value.slice(0, index + whole.length - body.length - 3).split('\n').length - 1
      const line = (position?.start.line ?? 1) + linesBefore
      const [head = '', ...rest] = body.split('\n')
      const isOneLine = rest.every((it) => it.trim() === '')
      const headIsCode =
        !isOptions(head) && /[(;]| = |^\s*import /.test(head.replace(/=".*?"|='.*?'/g, ''))

      if (isOptions(body) || (isOneLine && !headIsCode)) comments.push(body)
      else if (headIsCode) addHidden(body.split('\n'), line, line, '')
      else addHidden(rest, line, line + 1, head)
    }
  }

  function addHidden(written: string[], line: number, start: number, head: string): void {
    const lines = dedent(written)
    const firstLine = region.firstLine + start - 1
    const margin = region.margin + marginAt(start, lines[0] ?? '')
    const [, lang = 'js', options = head] =
      /^\s*(\S+)(.*)/
        .exec(head)
        ?.filter((_, __, match) => languageOf(match[1] ?? '', region.languages)) ?? []

    if (/^(?:```|~~~)/.test(lines.find((it) => it.trim()) ?? '')) {
      const inner = {
        ...region,
        lines: [`<!-- emdd-test: ${options} -->`, ...lines],
        firstLine: firstLine - 1,
        margin
      }
      for (const example of examplesInMarkdown(inner, {defaultLang: lang})) add(example)
    } else {
      const place = {line: region.firstLine + line - 1, codeLine: firstLine, margin}
      add(
        toExample({...place, lang, code: lines.join('\n').trimEnd(), comments: [options]}, region)
      )
    }
  }

  function readFence({lang: first, meta, value, position}: Code): void {
    const {start, end} = position ?? {start: {line: 1}, end: {line: 1}}
    const offset = position?.start.offset ?? 0
    const own = comments
    comments = []
    if (!/^(?:```|~~~)/.test(text.slice(offset, offset + 3))) return

    const {lang: named, rest} = readInfo(`${first ?? ''} ${meta ?? ''}`)
    const line = region.firstLine + start.line - 1
    const closer = /^([\s>]*)(?:```|~~~)/.exec(region.lines[end.line - 1] ?? '')
    const margin =
      region.margin + (closer?.[1] ?? marginAt(end.line, value.slice(value.lastIndexOf('\n') + 1)))
    const isBareSession = !named && value.startsWith('>>> ')

    // It shows another run, with arguments.
    const isTranscript = /^\$ [a-z./]/.test(value)
    const mayBeOutput = !named && !isBareSession && !isTranscript

    if (open && (named === 'output' || (mayBeOutput && open.isAdjacent))) {
      const lineCount = Math.max(0, end.line - start.line - (closer ? 1 : 0))
      const {options} = toExample(
        {lang: '', code: '', line, codeLine: line, margin, info: rest, comments: own},
        region
      )
      const flags = {...options.flags, ...(options.skip && {SKIP: true})}
      open.example.output = {
        text: value,
        line: line + 1,
        lineCount,
        margin,
        flags,
        onlyIfPrinted: !named
      }
      if (named) unasked.delete(open.example)
      open = undefined
      return
    }

    const lang = named || (isBareSession ? python.names[0] : defaultLang) || ''

    if (languageOf(lang, region.languages) && value.trim()) {
      const example = toExample(
        {lang, code: value, line, codeLine: line + 1, margin, info: rest, comments: own},
        region
      )
      const {steps, options} = example
      add(example)
      if (
        shell.names.includes(lang) &&
        !steps &&
        !options.setup &&
        !options.teardown &&
        own.length === 0
      )
        unasked.add(example)
    } else if (open && dataLanguages.includes(lang)) open.isAdjacent = false
    else open = undefined

    if (/^(?:[jt]sx|es6|es20\d\d|ecmascript)$/.test(lang) && !languageOf(lang, region.languages))
      region.unread.push(`${lang} fence`)
  }

  function add(example: Example): void {
    examples.push(example)
    open = example.steps ? undefined : {example, isAdjacent: true}
  }

  function marginAt(line: number, content: string): string {
    const whole = region.lines[line - 1] ?? ''
    return whole.endsWith(content) ? whole.slice(0, whole.length - content.length) : ''
  }
}
