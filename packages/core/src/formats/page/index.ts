import {headingsInHtml, isOwnHeading} from '@emdd/util/html'
import {failIfErrors} from '@emdd/util/messages'
import type {Element, ElementContent, Nodes, Root} from 'hast'
import {toHtml} from 'hast-util-to-html'
import {h} from 'hastscript'
import {VFile} from 'vfile'
import {hasMath} from '../../steps/math.js'
import {escapeText} from '../direct/text.js'
import {type PageArguments, readPageArguments} from './arguments.js'

/** Make a whole page of a fragment, from the document's arguments. */
export function rehypePage() {
  return (tree: Root, file: VFile): Root =>
    pageOf(
      tree.children.filter((node): node is ElementContent => node.type !== 'doctype'),
      argumentsFor(tree, file),
      hasMath(file)
    )
}

function argumentsFor(tree: Root, file: VFile): PageArguments {
  const earlierMessages = file.messages.length
  const given = readPageArguments(file)
  failIfErrors(file, earlierMessages)
  return {...given, title: given.title || firstHeading(tree) || file.stem || 'Untitled'}
}

function pageOf(content: ElementContent[], given: PageArguments, withMath: boolean): Root {
  const {title, lang, description, meta, links, scripts} = given
  const defaults = [
    {name: 'viewport', content: 'width=device-width, initial-scale=1'},
    ...(description ? [{name: 'description', content: description}] : [])
  ].filter(({name}) => !meta.some((it) => it.name === name))
  const head = [
    h('meta', {charset: 'utf-8'}),
    h('title', title),
    // The page is UTF-8, whatever the document says.
    ...[...defaults, ...meta.filter((it) => !('charset' in it))].map((it) => element('meta', it)),
    ...links.map((link) => element('link', {rel: 'stylesheet', ...link})),
    // Without KaTeX's stylesheet each formula would show twice. Browsers draw its MathML.
    ...(withMath && !links.some(({href}) => /katex/i.test(String(href)))
      ? [h('style', '.katex-html{display:none}')]
      : [])
  ]
  const body = [content, ...scripts.map((script) => element('script', script))]
  const page = element(
    'html',
    {lang: lang || 'en'},
    onLines([element('head', {}, onLines(head)), element('body', {}, onLines(body))])
  )

  return {type: 'root', children: [{type: 'doctype'}, ...onLines([page])]}
}

/** The same for HTML that is written already, with more HTML before and after it in the body. */
export function wrapInPage(
  html: string,
  docArgs: Record<string, unknown>,
  [before, after]: [string, string]
): string {
  // A heading in what comes before is the site's, not this page's.
  const title = docArgs.title ?? textOfFirstHeading(html)
  return wholePage(before + html + after, new VFile({data: {docArgs: {...docArgs, title}}}))
}

/** Most pages of a site differ from the last only in their title and body. */
let last: {key: string; pieces: string[]} | undefined

/** A page with this body, from the arguments of `file`, which gets any messages. */
export function wholePage(body: string, file: VFile): string {
  const given = argumentsFor({type: 'root', children: [{type: 'raw', value: body}]}, file)
  const key = JSON.stringify([{...given, title: ''}, hasMath(file)])

  if (last?.key !== key) {
    // No attribute can hold this character as it is.
    const page = pageOf([{type: 'text', value: '\0'}], {...given, title: '\0'}, hasMath(file))
    last = {key, pieces: toHtml(page).split('\0')}
  }

  const [start, middle, end] = last.pieces
  return `${start}${escapeText(given.title)}${middle}${body}${end}`
}

// Given the attributes directly, `h` would take any that have a `type` and a `value` for a node.
function element(tagName: string, attributes: object, children: ElementContent[] = []): Element {
  const properties = Object.entries(attributes).map(
    ([name, value]) => h('x', {[name]: value}).properties
  )
  return {type: 'element', tagName, properties: Object.assign({}, ...properties), children}
}

function onLines(lines: Array<ElementContent | ElementContent[]>): ElementContent[] {
  const lineEnd = (): ElementContent => ({type: 'text', value: '\n'})
  return [lineEnd(), ...lines.flatMap((line) => [line, lineEnd()].flat())]
}

function firstHeading(node: Nodes): string | undefined {
  if (isFootnotePart(node)) return undefined
  if (node.type === 'raw') return textOfFirstHeading(node.value)

  if (node.type === 'element' && /^h[1-6]$/.test(node.tagName)) {
    const children = node.children.filter((child) => !isFootnotePart(child))
    return textOfFirstHeading(toHtml({...node, children}, {allowDangerousHtml: true}))
  }

  for (const child of 'children' in node ? node.children : []) {
    const text = firstHeading(child)
    if (text) return text
  }

  return undefined
}

function textOfFirstHeading(html: string): string | undefined {
  return headingsInHtml(html).headings.find(isOwnHeading)?.text.replace(/\s+/g, ' ').trim()
}

/** The list of footnotes, which has a hidden heading, or a reference to one. */
function isFootnotePart(node: Nodes): boolean {
  if (node.type !== 'element') return false
  const [link] = node.tagName === 'sup' ? node.children : []
  const isReference = link?.type === 'element' && 'dataFootnoteRef' in link.properties
  return isReference || 'dataFootnotes' in node.properties
}
