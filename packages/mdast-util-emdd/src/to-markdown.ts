import type {Heading, Parents, PhrasingContent, Root} from 'mdast'
import {
  type ConstructName,
  defaultHandlers,
  type Info,
  type Options,
  type State
} from 'mdast-util-to-markdown'
import {isName, namePattern} from 'micromark-extension-emdd/internal'
import {fenceFor, writeFencedBody} from './body.js'
import {join} from './join.js'
import type {EmddBlock, EmddInline} from './nodes.js'
import {escapesOfPlaceholders, writePlaceholder} from './placeholders.js'
import {expectRows, writeContainer} from './write-container.js'
import {isOneParagraph, spansLines, writeHead} from './write-head.js'

export interface ToMarkdownOptions {
  /** The names that open a call. Without a list, all text that looks like a call is escaped. */
  names?: Iterable<string> | null | undefined
  /** Those of `names` that open nothing but a container. */
  onlyContainers?: Iterable<string> | null | undefined
}

/** Create the extension for `mdast-util-to-markdown` that writes calls. */
export function emddToMarkdown(options?: ToMarkdownOptions | null): Options {
  const names = options?.names ? [...options.names].filter(isName) : [namePattern]
  const onlyContainers = new Set(options?.onlyContainers)
  const calls = names.filter((name) => !onlyContainers.has(name))
  const openers = names.filter((name) => onlyContainers.has(name))
  const unsafe = [endOrElse, ...blankLinesInTitles]
  if (calls.length > 0) unsafe.push(escapeOfCalls(calls))
  if (openers.length > 0) unsafe.push(escapeOfOpeners(openers))

  return {
    handlers: {
      emddBlock: writeBlock,
      emddContainer: writeContainer,
      emddInline: Object.assign(writeInline.bind(undefined), {peek: () => '@'}),
      emddPlaceholder: Object.assign(writePlaceholder.bind(undefined), {peek: () => '@'}),
      heading: writeHeading,
      root: writeRoot
    },
    join: [join],
    unsafe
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

type Unsafe = NonNullable<Options['unsafe']>[number]

const inProse = escapesOfPlaceholders.map(
  (it): Unsafe => ({...it, inConstruct: 'phrasing', notInConstruct: [...outsideText, 'image']})
)

export function writeRoot(
  tree: Root,
  parent: Parents | undefined,
  state: State,
  info: Info
): string {
  if (tree.data?.emddPlaceholders) state.unsafe.push(...inProse)
  return defaultHandlers.root(tree, parent, state, info)
}

const lineEnd = '[ \\t]*[\\r\\n]'

const endOrElse: Unsafe = {
  atBreak: true,
  character: '@',
  after: `(?=(?:end;|else:)${lineEnd})`,
  inConstruct: 'emddContainer'
}

/** A value may bring one into a definition, and what follows it would be read as Markdown. */
const blankLinesInTitles: Unsafe[] = [
  {character: '\n', after: `(?=${lineEnd})`, inConstruct: 'definition'},
  {character: '\r', inConstruct: 'definition'}
]

function escapeOfCalls(names: string[]): Unsafe {
  return {
    character: '@',
    after: `(?:${names.join('|')})\\(`,
    inConstruct: 'phrasing',
    notInConstruct: outsideText
  }
}

/** From its first value on, a head may run through other nodes, so its end cannot be looked for. */
function escapeOfOpeners(names: string[]): Unsafe {
  return {
    atBreak: true,
    character: '@',
    after: `(?=(?:${names.join('|')})\\([\\s\\w,-]*(?:=[ \\t]*["'{]|\\):${lineEnd}))`
  }
}

function writeBlock(call: EmddBlock, _: Parents | undefined, state: State): string {
  expectRows(state)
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
