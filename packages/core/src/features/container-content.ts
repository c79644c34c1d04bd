// Where a `:::` container ends. A directive does so at the first line of colons. This looks at what is open there.

import {isLineEnd} from 'micromark-extension-emdd/internal'
import {factorySpace} from 'micromark-factory-space'
import {codes, constants, types} from 'micromark-util-symbol'
import type {Code, Effects, State, Token, TokenizeContext} from 'micromark-util-types'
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
      const inFence: State = (code) => {
        closedFence = reader.fence
        return content(code)
      }

      return effects.check(fenceEnd(), inFence, closer)(code)
    }

    if (kind !== 'closer') return content(code)
    if (depth === 0) return mayClose ? closer(code) : content(code)
    depth--
    // With no further closer, this one ends both containers.
    return mayClose ? effects.check(furtherCloser(), content, closer)(code) : content(code)
  }

  /** It fails at what can only be the start of another fence. */
  function fenceEnd() {
    const {marks = ''} = reader.fence ?? {}
    const ahead = new LineReader(size, reader.fence)

    return readAhead((text) => {
      ahead.read(text)
      if (text.trimStart().startsWith(marks)) return ahead.fence === undefined
      return ahead.fence === reader.fence ? undefined : false
    })
  }

  function furtherCloser() {
    const ahead = new LineReader(size)
    // This line's closer is read again.
    let open = 1

    return readAhead((text) => {
      const kind = ahead.read(text)
      open += Number(kind === 'opener') - Number(kind === 'closer')
      return open < 0 || (open > deepestSearch ? false : undefined)
    })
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
