// What other generators read and emdd does not. Only what would spoil the page is taken out.

import {isBlockElement} from '@emdd/util/html'
import type {Html, Nodes, Parents} from 'mdast'
import {HtmlScanner, Lines} from 'mdast-util-emdd/internal'
import {placeOfDocArg} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Conventions} from '../config/generator.js'
import type {Site} from '../config/site.js'
import {generators} from '../generators/index.js'
import type {Notice} from '../sources/notice.js'

const moduleLine =
  /^(?:import\s+(?:(?:type\s+)?[\w$]*[\s,]*(?:\{[^{}]*\}|\*\s+as\s+[\w$]+)?\s*\bfrom\s*)?(['"])[^'"\n]+\1;?(?:[ \t]*\/\/.*)?\s*)+$/
const componentName = /^<([A-Z][\w.]*[a-z][\w.]*)(?=[\s/>])/
/** With props that are no HTML attributes, a component's tag is text to Markdown. */
const tagWithCode = /<([A-Z][\w.]*[a-z][\w.]*)\s(?:=>|[^<>]){0,2000}(?<!=)>/g
const inlineElement = /^(?:br|code|em|img|kbd|span|strong|su[bp])$/
/** As elements of HTML, components of these names would hide their content or change its look. */
const hiding =
  /<(\/?)(Canvas|Datalist|Dialog|Link|Listing|Menu|Object|Option|Select|Template|Textarea|Title)(?=[\s/>])/g

const inParagraphs: Array<[Notice['kind'], RegExp]> = [
  ['liquid', /^\{%-?\s*\w/gm],
  ['expression', /\{\{ ?\$?(?:page|params|site|theme)\./g],
  ['jsx', /<[a-z]+\s[^<>]{0,500}=\{(?:\{|require\(|useBaseUrl\()/g],
  ['import', /^export (?:const|function) [\w$]+ ?[=(]/gm]
]

export function noteUnreadArguments(file: VFile, notices: Notice[], {compat}: Site): void {
  for (const name of compat?.generator.unreadArguments ?? []) {
    const place = placeOfDocArg(file, name)
    if (place) notices.push({kind: 'argument', name, file: file.path, place})
  }
}

export class UnreadSyntax {
  readonly #file: string
  readonly #lines: Lines
  readonly #notices: Notice[]
  /** For each open `template`, whether it is Vue's. */
  readonly #templates: boolean[] = []

  readonly #unreadCode: RegExp | undefined
  readonly #syntax: Array<NonNullable<Conventions['syntax']>[number] & {readBy: string}>

  constructor(file: VFile, notices: Notice[], {compat}: Site) {
    this.#syntax = generators
      .filter((it) => it !== compat?.generator)
      .flatMap(
        ({name, conventions}) => conventions?.syntax?.map((it) => ({...it, readBy: name})) ?? []
      )
    this.#unreadCode = compat?.generator.unreadCode
    this.#file = file.path
    this.#lines = new Lines(String(file))
    this.#notices = notices
  }

  inTree(parent: Parents): void {
    const imports = new Set<Nodes>()

    for (const node of parent.children) {
      const {start, end} = node.position ?? {}
      const offset = start?.offset ?? 0
      const source = () => this.#lines.text.slice(offset, end?.offset ?? 0)

      if (node.type === 'html') this.#inHtml(node, offset)
      else if (node.type === 'code') this.#noteSyntax('code', source(), offset)
      else if (node.type === 'paragraph' && this.#inParagraph(node, source(), offset))
        imports.add(node)
      else if ('children' in node && Reflect.get(node, 'name') !== 'v-pre') this.inTree(node)
    }

    if (imports.size > 0)
      parent.children = parent.children.filter((it) => !imports.has(it)) as never
  }

  /** A Vue component's script or style would fail in a browser, or do what it was never meant to. */
  withoutVueBlocks(html: string): string {
    if (!/<(?:script|style\s)/i.test(html)) return html
    let kept = ''
    let done = 0
    let open: {name: string; start: number; end: number} | undefined

    const finish = (contentEnd: number, end: number) => {
      const tag = html.slice(open?.start, open?.end)

      if (open && isForBundler(tag, html.slice(open.end, contentEnd))) {
        kept += html.slice(done, open.start)
        done = end
        this.#note(
          open.name === 'style' ? 'style' : 'script',
          Math.max(0, this.#lines.text.indexOf(tag))
        )
      }

      open = undefined
    }

    new HtmlScanner({
      onTag(tag) {
        if (tag.name !== 'script' && tag.name !== 'style') return
        if (tag.closing) finish(tag.start, tag.end)
        else open = tag
      }
    }).skim(html)

    finish(html.length, html.length)
    return kept + html.slice(done)
  }

  /** Gives whether it holds nothing but imports, such tags, or a comment of MDX. */
  #inParagraph({children}: Parents, source: string, offset: number): boolean {
    if (source.startsWith('import') && source.length < 5000 && moduleLine.test(source)) {
      this.#noteAll('import', source, /^\s*import\b/gm, offset)
      return true
    }

    if (/^\{\/\*(?:(?!\*\/).)*\*\/\}$/s.test(source)) {
      this.#note('mdxComment', offset)
      return true
    }

    // A call has taken the place of what it read.
    const text = children.map((it) => (it.type === 'text' ? it.value : '')).join('')
    if (!/[<[{!?=]|export/.test(text)) return false
    const bare = source.replace(/`[^`]*`/g, (it) => ' '.repeat(it.length))
    for (const [kind, pattern] of inParagraphs) this.#noteAll(kind, bare, pattern, offset)
    this.#noteSyntax('paragraph', bare, offset)
    const first = children[0]?.type === 'text' ? componentName.exec(source)?.[1] : undefined
    if (first) this.#note('component', offset, first)

    for (const child of children)
      if (child.type === 'text')
        child.value = child.value.replace(tagWithCode, (tag, name: string) => {
          const at = bare.indexOf(tag.slice(0, tag.search(/\s/)))
          if (at === -1 || bare[at - 1] === '\\' || !/=\{|\s[@#]\w/.test(tag)) return tag
          if (!first || at > 0) this.#note('component', offset + at, name)
          return ''
        })

    return children.every((it) => it.type === 'text' && !it.value.trim())
  }

  #inHtml(node: Html, offset: number): void {
    this.#noteSyntax('html', node.value, offset)
    if (node.value.includes('template')) this.#showTemplates(node, offset)
    if (!/<\/?[A-Z]/.test(node.value)) return
    const value = node.value.replace(hiding, '<$1$2.x')
    node.value = value

    new HtmlScanner({
      onTag: ({name: lower, start, end}) => {
        const name = componentName.exec(value.slice(start, end))?.[1]
        if (!name || isBlockElement(lower) || inlineElement.test(lower)) return
        this.#note('component', node.position ? offset + start : 0, name.replace(/\.x$/, ''))
      }
    }).skim(value)
  }

  /** To Vue, a `template` with a slot's name or a directive only groups its content. */
  #showTemplates(node: Html, offset: number): void {
    node.value = node.value.replace(/<(\/?)template(?=[\s>])([^<>]*)/g, (tag, slash, rest, at) => {
      const isVue = slash ? this.#templates.pop() : /\s(?:#|v-)/.test(rest)
      if (!slash) this.#templates.push(Boolean(isVue))
      if (isVue && !slash) this.#note('component', node.position ? offset + at : 0, 'template')
      return isVue ? `<${slash}template.x${rest}` : tag
    })
  }

  #noteSyntax(type: 'paragraph' | 'code' | 'html', text: string, offset: number): void {
    if (this.#unreadCode && type !== 'code' && !text.includes('v-pre'))
      this.#noteAll('expression', text, this.#unreadCode, offset)
    for (const {pattern, noun, within, readBy} of this.#syntax)
      if (within.includes(type))
        for (const {index} of text.matchAll(pattern))
          this.#note('syntax', offset + index, noun, readBy)
  }

  #noteAll(kind: Notice['kind'], text: string, pattern: RegExp, offset: number): void {
    for (const {index} of text.matchAll(pattern)) this.#note(kind, offset + index)
  }

  #note(kind: Notice['kind'], offset: number, name?: string, readBy?: string): void {
    const place = this.#lines.pointAt(Math.min(offset, this.#lines.text.length))
    this.#notices.push({kind, name, readBy, file: this.#file, place})
  }
}

function isForBundler(tag: string, code: string): boolean {
  if (/^<style/i.test(tag))
    return /\s(?:(?:scoped|module)[\s>=]|lang=["']?(?:s[ac]ss|less|stylus))/i.test(tag)
  const bare = tag.replace(/"[^"]*"|'[^']*'/g, (it) => (/^.tsx?.$/.test(it) ? 'ts' : ''))
  if (/\s(?:setup|lang=tsx?)[\s>=]/i.test(bare)) return true
  return !/\stype=/i.test(bare) && /^[ \t]*(?:export default\b|import\s.*\sfrom\s*['"])/m.test(code)
}
