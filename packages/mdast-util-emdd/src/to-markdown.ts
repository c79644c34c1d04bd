import type {Heading, Nodes, Parents, PhrasingContent} from 'mdast'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {
  type ConstructName,
  defaultHandlers,
  type Info,
  type Options,
  type State
} from 'mdast-util-to-markdown'
import {isName, namePattern} from 'micromark-extension-emdd/internal'
import {fenceFor, writeFencedBody} from './body.js'
import {hasDelimiterRow} from './delimiter-row.js'
import {continuesOnNextLine, type EmddBlock, type EmddInline} from './nodes.js'
import {spansLines, writeHead} from './write-head.js'

export interface ToMarkdownOptions {
  /** The names that open a call. Without a list, all text that looks like a call is escaped. */
  names?: Iterable<string> | null | undefined
}

/** Create the extension for `mdast-util-to-markdown` that writes calls. */
export function emddToMarkdown(options?: ToMarkdownOptions | null): Options {
  const names = options?.names ? [...options.names].filter(isName) : [namePattern]

  return {
    handlers: {
      emddBlock: writeBlock,
      emddInline: Object.assign(writeInline.bind(undefined), {peek: () => '@'}),
      heading: writeHeading
    },
    join: [join],
    unsafe: names.length === 0 ? [] : [escapeOf(names)]
  }
}

/** Places within phrasing where no inline syntax is read. */
export const outsideText: ConstructName[] = [
  'autolink',
  'destinationLiteral',
  'destinationRaw',
  'reference',
  'titleApostrophe',
  'titleQuote'
]

function escapeOf(names: string[]): NonNullable<Options['unsafe']>[number] {
  return {
    character: '@',
    after: `(?:${names.join('|')})\\(`,
    inConstruct: 'phrasing',
    notInConstruct: outsideText
  }
}

function writeBlock(call: EmddBlock, _: Parents | undefined, state: State): string {
  const head = writeHead(call, false)
  if (call.value === null) return `${head};`

  const body = writeFencedBody(call.value)
  const fence = fenceFor(body, state.options.fence ?? '`')
  const language = writeInfo(call.lang ?? '', /[\\&`~\s]/g)
  const meta = language && call.data?.meta ? ` ${writeInfo(call.data.meta, /[\\&`\r\n]/g)}` : ''
  return `${head}\n${fence}${language}${meta}\n${body ? `${body}\n` : ''}${fence}`
}

function writeInfo(text: string, special: RegExp): string {
  return text.replace(special, (character) => `&#${character.charCodeAt(0)};`)
}

function writeInline(call: EmddInline, _: Parents | undefined, state: State): string {
  const stack: string[] = state.stack
  const inTable = stack.includes('tableCell')
  const head = writeHead(call, inTable)

  if (/[\r\n]/.test(head) && (inTable || stack.includes('headingAtx') || !isOneParagraph(head))) {
    throw new Error(
      `Cannot write the inline call \`@${call.name}\`: a line end in one of its values would end the text around it`
    )
  }

  return `${head};`
}

function isOneParagraph(text: string): boolean {
  const [first, second] = fromMarkdown(text).children
  return first?.type === 'paragraph' && !second && !hasDelimiterRow(text)
}

// Only an underlined heading can span lines. The default handler chooses one on seeing a line end
// in a node's `value`, and does not know of `args`.
function writeHeading(node: Heading, parent: Parents | undefined, state: State, info: Info) {
  const children = node.children.map(exposeLineEnds)
  return defaultHandlers.heading({...node, children}, parent, state, info)
}

function exposeLineEnds(node: PhrasingContent): PhrasingContent {
  if ('children' in node) return {...node, children: node.children.map(exposeLineEnds)}
  return node.type === 'emddInline' && spansLines(node) ? Object.assign({value: '\n'}, node) : node
}

function join(left: Nodes, right: Nodes): number | undefined {
  // Keep hard-wrapped prose whole.
  if (continuesOnNextLine(left, right) && (right.type === 'paragraph' || isTerminated(right))) {
    return 0
  }

  // Straight after a definition is the one place where a call alone on its line starts a paragraph.
  if (left.type === 'definition' && startsWithLoneCall(right)) return 0

  // In a tight list, text before a call could swallow it.
  if (right.type === 'emddBlock') {
    const needsGap = isTerminated(right) || spansLines(right)
    const isText = left.type === 'paragraph' || left.type === 'definition'
    if (isText ? needsGap : endsInText(left)) return 1
  }

  return undefined
}

function isTerminated(node: Nodes): boolean {
  return node.type === 'emddBlock' && node.value === null
}

function startsWithLoneCall(node: Nodes): boolean {
  const [first, second] = node.type === 'paragraph' ? node.children : []
  return (
    first?.type === 'emddInline' && (!second || ('value' in second && second.value[0] === '\n'))
  )
}

function endsInText(node: Nodes | undefined): boolean {
  switch (node?.type) {
    case 'blockquote':
    case 'footnoteDefinition':
    case 'list':
    case 'listItem':
      return endsInText(node.children.at(-1))
    default:
      return node?.type === 'paragraph' || node?.type === 'definition'
  }
}
