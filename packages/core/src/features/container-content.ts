// Where a `:::` container ends. A directive does so at the first line of colons. This looks at what is open there.

import {isLineEnd} from 'micromark-extension-emdd/internal'
import {factorySpace} from 'micromark-factory-space'
import {codes, constants, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, State, Token, TokenizeContext} from 'micromark-util-types'
import {readAhead} from './read-ahead.js'

type Kind = 'opener' | 'closer' | 'closerInFence' | 'other'

/** Past this depth the search for a further closer gives up, so that it cannot take quadratic time. */
const deepestSearch = 8

/** Follows the fences in a container's lines, and tells the lines with at least as many colons as its own. */
class LineReader {
  fence: {marks: string; indent: number} | undefined
  readonly #size: number

  constructor(size: number, fence?: LineReader['fence']) {
    this.#size = size
    this.fence = fence
  }

  read(line: string): Kind {
    const indent = line.search(/[^ ]/)
    if (indent === -1) return 'other'
    if (indent < (this.fence?.indent ?? 0)) this.fence = undefined
    const [, prefix = '', marks = '', rest = ''] =
      /^( *(?:(?:[-*+]|\d{1,9}[.)]) +)?)(:{3,}|`{3,}(?!.*`)|~{3,})(.*)/.exec(line) ?? []
    const isBare = prefix.length === indent && !rest.trim()

    if (marks[0] === ':') {
      if (marks.length < this.#size) return 'other'
      if (isBare) return this.fence ? 'closerInFence' : 'closer'
      return !this.fence && /^ *[a-z]/i.test(rest) ? 'opener' : 'other'
    }

    if (marks && !this.fence) this.fence = {marks, indent: prefix.length}
    else if (this.fence && isBare && marks.startsWith(this.fence.marks)) this.fence = undefined
    return 'other'
  }
}

/** By their numbers, from a document's first colon on. */
const linesOf = new WeakMap<object, string[]>()

/**
 * It never matches, and only notes the lines below. A container cannot read ahead itself: while it
 * does, micromark starts no list and no quote on those lines.
 */
export const noteLines: Construct = {
  tokenize(effects, _, nok) {
    if (linesOf.has(this.parser)) return nok
    const lines: string[] = Array.from({length: this.now().line}, () => '')
    linesOf.set(this.parser, lines)
    return effects.check(
      readAhead((line) => void lines.push(line)),
      nok,
      nok
    )
  }
}

interface Opening {
  size: number
  /** How far the opener is indented. The content loses as much. */
  indent: number
}

/** Reads on from the end of the opener's line, and leaves the token `directiveContainer`. */
export function containerContent(
  self: TokenizeContext,
  effects: Effects,
  {size, indent}: Opening,
  ok: State
): State {
  const reader = new LineReader(size)
  const mayIndentFar = self.parser.constructs.disable.null?.includes('codeIndented')
  let line = ''
  let depth = 0
  let hasContent = false
  let closedFence: LineReader['fence']
  let previous: Token | undefined

  const thisLine = readAhead((text) => {
    line = text
    return true
  })
  const nextLine = () => {
    let count = 0
    return readAhead(() => (count++ > 0 ? true : undefined))
  }

  return (code) => effects.check(nextLine(), openerEnd, end)(code)

  function openerEnd(code: Code): State {
    effects.enter(types.lineEnding)
    effects.consume(code)
    effects.exit(types.lineEnding)
    return lineStart
  }

  function lineStart(code: Code): State | undefined {
    return code === codes.eof ? end(code) : effects.check(thisLine, decide, decide)(code)
  }

  function decide(code: Code): State | undefined {
    const kind = reader.read(line)
    const mayClose = mayIndentFar || line.search(/[^ ]/) < constants.tabSize
    if (kind === 'opener') depth++

    if (kind === 'closerInFence' && mayClose && closedFence !== reader.fence) {
      if (!isFenceClosed()) return closer(code)
      closedFence = reader.fence
    }

    if (kind !== 'closer') return content(code)
    if (depth === 0) return mayClose ? closer(code) : content(code)
    depth--
    // With no further closer, this one ends both containers.
    return mayClose && !hasFurtherCloser() ? closer(code) : content(code)
  }

  /** The lines below, as far as the list item or the quote goes, and without its prefix. */
  function* below(): Iterable<string> {
    const lines = linesOf.get(self.parser) ?? []
    const {line: number} = self.now()
    const prefix = (lines[number]?.length ?? 0) - line.length

    for (let at = number + 1; at < lines.length; at++) {
      const text = lines[at] ?? ''
      if (/[^ >]/.test(text.slice(0, prefix))) return
      yield text.slice(prefix)
    }
  }

  /** It is not if what comes first can only be the start of another fence. */
  function isFenceClosed(): boolean {
    const {marks = ''} = reader.fence ?? {}
    const ahead = new LineReader(size, reader.fence)

    for (const text of below()) {
      ahead.read(text)
      if (text.trimStart().startsWith(marks)) return ahead.fence === undefined
      if (ahead.fence !== reader.fence) break
    }

    return false
  }

  function hasFurtherCloser(): boolean {
    const ahead = new LineReader(size)
    let open = 0

    for (const text of below()) {
      const kind = ahead.read(text)
      open += Number(kind === 'opener') - Number(kind === 'closer')
      if (open < 0) return text.trim().length === size
      if (open > deepestSearch) break
    }

    return false
  }

  function content(code: Code): State | undefined {
    if (!hasContent) effects.enter('directiveContainerContent')
    hasContent = true
    return (indent ? factorySpace(effects, chunkStart, types.linePrefix, indent + 1) : chunkStart)(
      code
    )
  }

  function chunkStart(code: Code): State | undefined {
    return isLineEnd(code) ? effects.check(nextLine(), chunk, end)(code) : chunk(code)
  }

  function chunk(code: Code): State | undefined {
    const token = effects.enter(types.chunkDocument, {
      contentType: constants.contentTypeDocument,
      previous
    })
    if (previous) previous.next = token
    previous = token
    return inChunk(code)
  }

  function inChunk(code: Code): State | undefined {
    if (isLineEnd(code)) return effects.check(nextLine(), lineEnd, lastLineEnd)(code)
    effects.consume(code)
    return inChunk
  }

  function lineEnd(code: Code): State {
    effects.consume(code)
    exitChunk()
    return lineStart
  }

  function lastLineEnd(code: Code): State | undefined {
    exitChunk()
    return end(code)
  }

  function exitChunk(): void {
    self.parser.lazy[effects.exit(types.chunkDocument).start.line] = false
  }

  function closer(code: Code): State | undefined {
    if (hasContent) effects.exit('directiveContainerContent')
    hasContent = false
    effects.enter('directiveContainerFence')
    return inCloser(code)
  }

  function inCloser(code: Code): State | undefined {
    if (!isLineEnd(code)) {
      effects.consume(code)
      return inCloser
    }

    effects.exit('directiveContainerFence')
    return end(code)
  }

  function end(code: Code): State | undefined {
    if (hasContent) effects.exit('directiveContainerContent')
    effects.exit('directiveContainer')
    return ok(code)
  }
}
