// Markdown is often read again, by emdd or by a template language, and a value has to stay text there too.
// The author's own `{{ title }}` has to stay live, so the signs in a value are marked as it is put in.

import {toReference} from '@emdd/util/html'
import {childrenOf, isLink, setChildren} from '@emdd/util/mdast'
import type {Code, InlineCode, Nodes, Parents, Text} from 'mdast'
import {type Options, type State, toMarkdown} from 'mdast-util-to-markdown'
import {findPlaceholders} from 'micromark-extension-emdd/internal'
import {findVariable, type Resolution} from 'remark-emdd/internal'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import type {Feature} from '../../settings/features.js'

/** Noncharacters, which no document has. */
const signs = {'{': '\uFDE0', '}': '\uFDE1', '@': '\uFDE2'}
const marks = /[\uFDE0-\uFDE2]/g
const signOf = (mark: string) => '{}@'.charAt(mark.charCodeAt(0) - 0xfde0)
/** What opens a tag of Liquid, Jinja, Hugo, mdBook or Vue, with a value in it. */
const templateTag = /\uFDE0[{\uFDE0%#]|\{\uFDE0/
const withinAddress =
  /(?=:\/\/[\w-]+\.[\w-])(?<=https?)|(?=\.[\w-])(?<=(?<![\p{L}\p{N}])www)|(?=[@\uFDE2][\w-]+(?:\.[\w-]+)*\.[\w-]*[a-z](?![\w-]))(?<=[\w.+-])/iu
const tagsOfSpans: Record<string, string> = {
  delete: 'del',
  emphasis: 'em',
  insert: 'ins',
  mark: 'mark',
  strong: 'strong',
  subscript: 'sub',
  superscript: 'sup'
}

const run = Symbol('run')

export function noteRun(resolution: Resolution): void {
  Object.defineProperty(resolution.file, run, {value: resolution, writable: true})
}

export function runOf(file: VFile): Resolution | undefined {
  return Reflect.get(file, run)
}

export function markValue(text: string): string {
  return text.replace(/[{}]|@(?=[^\s@;]+;)/g, (sign) => signs[sign as keyof typeof signs])
}

/** For Markdown and HTML, which read character references. */
export function withReferences(text: string): string {
  return text.replace(marks, (mark) => toReference(signOf(mark)))
}

export function withoutMarks(text: string): string {
  return text.replace(marks, signOf)
}

/** The places of the placeholders that would be filled if the text were rendered as its source was. */
export function livePlaceholdersIn(text: string, file: VFile): number[] {
  const globals = text.includes('@') && runOf(file)?.globals
  if (!globals) return []
  return findPlaceholders(text, {escapes: false})
    .filter(({path}) => findVariable(globals, path[0]) && path.join() !== 'docArgs')
    .map(({start}) => start)
}

function markPlaceholders(text: string, file: VFile): string {
  let marked = text
  for (const at of livePlaceholdersIn(text, file))
    marked = marked.slice(0, at) + signs['@'] + marked.slice(at + 1)
  return marked
}

/** Give another form to the nodes that Markdown cannot hold with the values that they have. */
export function protectValues(
  parent: Parents,
  file: VFile,
  features: ReadonlySet<Feature>,
  inLink = false
): void {
  let children: Nodes[] | undefined
  const [first, second] = parent.children
  if (parent.type === 'paragraph' && first?.type === 'html' && /^<[^<\n]*>$/.test(first.value))
    keepOnLine(second)

  for (const [index, node] of childrenOf(parent).entries()) {
    if ('children' in node) protectValues(node, file, features, inLink || isLink(node))
    let others =
      node.type === 'text'
        ? inLink
          ? undefined
          : unlinked(node, features)
        : replacementFor(node, file)
    if (node.type === 'inlineCode' && others && !inLink)
      others = others.flatMap((it) => (it.type === 'text' && unlinked(it, features)) || it)
    if (others) children ??= childrenOf(parent).slice(0, index)
    children?.push(...(others ?? [node]))
  }

  if (children) setChildren(parent, children)
}

/** GFM makes a link of an address however that is escaped, but not across a comment. */
function unlinked({value, data}: Text, features: ReadonlySet<Feature>): Nodes[] | undefined {
  const parts = data || !features.has('autolinkLiteral') ? [] : value.split(withinAddress)
  if (parts.length < 2) return undefined

  return parts.flatMap((part, index): Nodes[] => {
    if (index === 0) return [{type: 'text', value: part}]
    // To other parsers, the reference alone is enough.
    const gap: Nodes[] = features.has('mdx')
      ? [
          {type: 'mdxTextExpression', value: '/**/'},
          {type: 'text', value: part.charAt(0)}
        ]
      : [{type: 'html', value: `<!---->${toReference(withoutMarks(part.charAt(0)))}`}]
    return [...gap, {type: 'text', value: part.slice(1)}]
  })
}

function replacementFor(node: Nodes, file: VFile): Nodes[] | undefined {
  if (node.type === 'inlineCode') return codeSpan(node, file)
  if (node.type === 'code') return codeBlock(node, file)

  if (node.type === 'html') {
    if (!/^\s*<(?:script|style)/i.test(node.value)) node.value = markPlaceholders(node.value, file)
  } else if (node.type === 'math' || node.type === 'inlineMath') {
    // In TeX this space means nothing.
    node.value = withoutMarks(
      node.value.replace(/[{\uFDE0](?=\uFDE0)|\uFDE0(?=[{%#])|\uFDE2/g, '$& ')
    )
  } else if ('url' in node) {
    node.url = node.url.replace(/[\uFDE0\uFDE1]/g, (mark) => encodeURI(signOf(mark)))
  } else if (Object.hasOwn(tagsOfSpans, node.type) && 'children' in node) {
    const text = node.children.map(edgesOf).join('')
    // The writer knows how to keep spaces at the edges of these two only.
    const keepsSpaces = node.type === 'emphasis' || node.type === 'strong'
    if (!text || (!keepsSpaces && text !== text.trim()))
      return element(tagsOfSpans[node.type] ?? '', node.children)
  }

  return undefined
}

function edgesOf(node: Nodes): string {
  return node.type === 'text' ? node.value : 'x'
}

/** For what follows a tag, which alone on its line would start a block. */
function keepOnLine(node: Nodes | undefined): void {
  if (node?.type === 'text') node.value = node.value.replace(/^\s*\n/, ' ')
}

function element(name: string, children: Nodes[]): Nodes[] {
  keepOnLine(children[0])
  return [{type: 'html', value: `<${name}>`}, ...children, {type: 'html', value: `</${name}>`}]
}

/** A span has no escapes, and cannot be empty. The element `code` has them, and can. */
function codeSpan(node: InlineCode, file: VFile): Nodes[] | undefined {
  const {value} = node
  node.value = withoutMarks(value)
  if (value && !templateTag.test(value) && livePlaceholdersIn(node.value, file).length === 0)
    return undefined
  return element('code', value ? [{type: 'text', value}] : [])
}

function codeBlock(node: Code, file: VFile): Nodes[] | undefined {
  const {value, lang, position} = node
  node.value = withoutMarks(value)

  if (livePlaceholdersIn(node.value, file).length > 0) {
    const escaped = (text: string) => text.replace(/[&<>"@{}]/g, toReference)
    const attributes = lang ? ` class="language-${escaped(withoutMarks(lang))}"` : ''
    return [{type: 'html', value: `<pre><code${attributes}>${escaped(node.value)}\n</code></pre>`}]
  }

  const tag = templateTag.exec(value)?.[0]
  if (!tag) return undefined
  const reason = `A value puts \`${withoutMarks(tag)}\` into a code block, which has no escape for it. Liquid, Jinja, Hugo and mdBook run their tags there too. If one of them reads this text, put the value in a code span.`
  file.message(reason, {ruleId: 'unsafe-code', source: 'emdd', place: position})
  return undefined
}

/** Text that would end its paragraph. */
const unsafe: Options['unsafe'] = [
  {character: '\n', before: '\\n', inConstruct: 'phrasing'},
  {character: '\n', after: '(?=\\n)', inConstruct: 'phrasing'},
  {character: '\r', inConstruct: 'phrasing'}
]

/** Use the serialiser of a processor, which here escapes the marked signs of values too. */
export function withSerialiser(
  processor: Processor,
  file: VFile,
  more: Options,
  use: (state: State) => string
): string {
  let written = ''

  function start(_node: unknown, _parent: unknown, state: State): string {
    const usual = state.safe.bind(state)
    // It may leave the first of two line ends as it is, which makes a break of spaces before that.
    const safe: State['safe'] = (value, config) =>
      usual(value, config).replace(/^\n(?=&#xA;)/, '&#xA;')

    state.safe = (value, config) => {
      const text = markPlaceholders(value ?? '', file)
      if (text.search(marks) === -1) return safe(text, config)
      const pieces = text.split(/([\uFDE0-\uFDE2])/)
      const last = pieces.length - 1

      return pieces
        .map((piece, index) =>
          index % 2 === 1
            ? withReferences(piece)
            : safe(piece, {
                ...config,
                before: index === 0 ? config.before : ';',
                after: index === last ? config.after : '&'
              })
        )
        .join('')
    }

    written = withReferences(use(state))
    return ''
  }

  toMarkdown({type: 'start'} as never, {
    bullet: '-',
    ...processor.data('settings'),
    extensions: [
      ...(processor.data('toMarkdownExtensions') ?? []),
      more,
      {unsafe, handlers: {start} as Options['handlers']}
    ]
  })
  return written
}
