// Each event holds its tokeniser, which takes three kilobytes for a cell or a paragraph. All that is
// asked of a finished one is its text.

import type {Chunk, Token, TokenizeContext} from 'micromark-util-types'

type Span = Pick<Token, 'start' | 'end'>

const virtualSpace = -1
const tab = -2
const specials: Record<number, string> = {[-5]: '\r', [-4]: '\n', [-3]: '\r\n'}

/** Let go of all that a finished tokeniser has but `chunks`, which it was given. */
export function release(context: TokenizeContext, chunks: Chunk[]): void {
  context.sliceStream = (span) => slice(chunks, span)
  context.sliceSerialize = (span, expandTabs) => serialize(slice(chunks, span), expandTabs)
  context.write = context.now = context.defineSkip = finished
  context._emddWatch = undefined
}

function finished(): never {
  throw new Error('This tokeniser has finished')
}

function slice(chunks: Chunk[], {start, end}: Span): Chunk[] {
  const textAt = (index: number) => chunks[index] as string
  if (start._index === end._index)
    return [textAt(start._index).slice(start._bufferIndex, end._bufferIndex)]
  const view = chunks.slice(start._index, end._index)

  if (start._bufferIndex >= 0) {
    if (typeof view[0] === 'string') view[0] = view[0].slice(start._bufferIndex)
    else view.shift()
  }

  if (end._bufferIndex > 0) view.push(textAt(end._index).slice(0, end._bufferIndex))
  return view
}

function serialize(chunks: Chunk[], expandTabs = false): string {
  const [only] = chunks
  if (chunks.length === 1 && typeof only === 'string') return only

  const parts = chunks.map((chunk, index) => {
    if (typeof chunk === 'string') return chunk
    if (chunk === tab) return expandTabs ? ' ' : '\t'
    if (chunk === virtualSpace) return expandTabs || !isInTab(chunks, index) ? ' ' : ''
    return specials[chunk ?? 0] ?? String.fromCharCode(chunk ?? 0)
  })

  return parts.join('')
}

function isInTab(chunks: Chunk[], index: number): boolean {
  let before = index - 1
  while (chunks[before] === virtualSpace) before--
  return chunks[before] === tab
}
