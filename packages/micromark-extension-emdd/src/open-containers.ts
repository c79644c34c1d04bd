// `@end;` is syntax only if a container is open in its own list item, quote or footnote. micromark
// does not tell a flow construct where it stands, so that is read off the prefixes of each line.

import type {Construct, ParseContext, Point, Token, TokenizeContext} from 'micromark-util-types'

export interface OpenContainer {
  name: string
  start: Point
}

interface Tracker {
  document: TokenizeContext
  /** The last line whose prefixes were read. */
  line: number
  /** What is open at each depth of lists, quotes and footnotes. */
  levels: OpenContainer[][]
  byLine: Map<number, OpenContainer[]>
  lastAsked: OpenContainer[]
}

/** Each of these stands for one level around its line. */
const prefixes = new Set([
  'blockQuotePrefix',
  'gfmFootnoteDefinition',
  'gfmFootnoteDefinitionIndent',
  'listItemIndent',
  'listItemPrefix'
])
const levelStarts = new Set(['blockQuote', 'gfmFootnoteDefinition', 'listItemPrefix'])

const trackers = new WeakMap<ParseContext, Tracker>()

/** Tried as a list or a quote would be, at a line that starts with `@`. It takes nothing. */
export const levelTracker: Construct = {
  tokenize(_effects, _ok, nok) {
    // The content of a directive is a document of its own, which is read after the outer one.
    const known = trackers.get(this.parser)
    const tracker = known?.document === this ? known : startTracking(this)
    const {line} = this.now()
    if (line > tracker.line) tracker.byLine.set(line, levelAt(tracker, line))
    return nok
  }
}

function startTracking(document: TokenizeContext): Tracker {
  const root: OpenContainer[] = []
  const tracker = {document, line: 0, levels: [root], byLine: new Map(), lastAsked: root}
  trackers.set(document.parser, tracker)
  return tracker
}

function levelAt(tracker: Tracker, line: number): OpenContainer[] {
  const {levels} = tracker
  let depth = 0

  for (const {type, start} of tokensAfter(tracker.document, tracker.line)) {
    if (start.line !== tracker.line) depth = 0
    tracker.line = start.line
    if (levelStarts.has(type)) levels.length = depth + 1
    if (prefixes.has(type)) depth++
  }

  if (tracker.line !== line) depth = 0
  tracker.line = line
  const level = levels[depth] ?? []
  levels[depth] = level
  return level
}

/** From the back, as micromark moves exits about, which spoils any index that was kept. */
function tokensAfter({events}: TokenizeContext, line: number): Token[] {
  const tokens: Token[] = []

  for (let index = events.length - 1; index >= 0; index--) {
    const [kind, token] = events[index] ?? []
    if (kind !== 'enter' || !token) continue
    if (token.start.line <= line) break
    tokens.push(token)
  }

  return tokens.reverse()
}

/** The containers that are open around the current line, the innermost last. It may be changed. */
export function openContainers(context: TokenizeContext): OpenContainer[] {
  // Unclosed front matter hides every line from the tracker, and lets no list or quote start.
  const tracker = trackers.get(context.parser) ?? startTracking(context)
  // So does a head that failed on a later line, and the lines it took stand where it did.
  tracker.lastAsked = tracker.byLine.get(context.now().line) ?? tracker.lastAsked
  return tracker.lastAsked
}

/** Whether `@else:` may end a container of this name. */
export function takesElse(name: string | undefined): boolean {
  return name === 'if' || name === 'each' || name === 'else'
}
