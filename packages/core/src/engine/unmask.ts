import {isTextBlock} from '@emdd/util/mdast'
import type {Nodes, Parents, Root, Text, ThematicBreak} from 'mdast'
import type {EmddBlock, EmddContainer, EmddInline} from 'mdast-util-emdd'
import {
  callFromHead,
  containerLine,
  hasDelimiterRow,
  Lines,
  pairContainers,
  readFencedBody
} from 'mdast-util-emdd/internal'
import {bodyStartOf} from './body-start.js'
import {type Candidate, filler, pointOf} from './candidates.js'
import {endOf, lastLeafOf, matchesAt, startOf, textOf} from './source-text.js'

const spacesToLineEnd = /[ \t]*(?=\r?\n)/y
const literalTag = /^<(?:code|pre|script|style|textarea)[\s/>]/i

/**
 * Put the calls in place of their masks. Where one did not land as micromark would find it, its offset is
 * added to `forMicromark`. Gives `false` if some guesses were wrong and have been changed, unless it `isFinal`.
 * The outermost containers are left unpaired.
 */
export function unmask(
  tree: Root,
  source: string,
  candidates: Candidate[],
  forMicromark: number[],
  isFinal: boolean
): boolean {
  let isDone = true
  let next = 0
  let taken = 0
  /** The heading, paragraph or cell being read, and what has come before in it. */
  let block: Nodes = tree
  let before = {backtick: false, bracket: false, opener: false}
  /** Where the block has a `]:`, if it starts as a definition does. */
  let labelEnd = Infinity
  const aboveDelimiterRow = new Map<number, boolean>()
  const lines = new Lines(source)

  visitChildren(tree, 0)
  for (const {start} of candidates.slice(next)) forMicromark.push(start)
  return isDone

  function giveUp(offset = candidates[taken]?.start ?? 0): void {
    forMicromark.push(offset)
  }

  function guessAgain(candidate: Candidate, guess: Candidate['guess']): void {
    if (isFinal) giveUp()
    else {
      candidate.guess = guess
      isDone = false
    }
  }

  /** The next candidate, if it starts before this node's end. Those within a masked one go with it. */
  function takeWithin(node: Nodes): Candidate | undefined {
    const candidate = candidates[next]
    if (!candidate || candidate.start >= endOf(node)) return undefined
    taken = next
    do next++
    while (candidate.guess !== 'literal' && (candidates[next]?.start ?? Infinity) < candidate.end)
    if (candidate.start < startOf(node)) giveUp()
    return candidate
  }

  function visitChildren(parent: Parents, depth: number): void {
    const siblings: Nodes[] = parent.children
    const kept: Nodes[] = []
    let hasContainers = false

    for (let index = 0; index < siblings.length; index++) {
      const node = siblings[index] as Nodes
      const holdsCandidate = (candidates[next]?.start ?? Infinity) < endOf(node)

      if (node.type === 'text') {
        if (holdsCandidate) splitText(node, depth, kept)
        else {
          note(node.value)
          kept.push(node)
        }
      } else if (node.type === 'thematicBreak' && holdsCandidate) {
        const call = toBlockCall(node, parent, kept.at(-1), siblings[index + 1])
        if (call?.type === 'emddBlock' && call.value !== null) index++
        hasContainers ||= call?.type === 'thematicBreak'
        kept.push(call ?? node)
      } else {
        if (holdsCandidate || block !== tree) visit(node, depth)
        kept.push(node)
      }
    }

    parent.children = kept as Parents['children']
    // A line that ends nothing is text, and may belong to the block above it.
    if (hasContainers && parent !== tree && !pairContainers(parent)) giveUp(startOf(parent))
  }

  function visit(node: Nodes, depth: number): void {
    if (isTextBlock(node)) {
      block = node
      before = {backtick: false, bracket: false, opener: false}
      const at = source[startOf(node)] === '[' ? textOf(node, source).indexOf(']:') : -1
      labelEnd = at === -1 ? Infinity : startOf(node) + at + 1
      visitChildren(node, depth)
      block = tree
    } else if ('children' in node) visitChildren(node, depth + Number(block === tree))
    else if ('value' in node) {
      if (node.type === 'html' && literalTag.test(node.value)) before.opener = true
      passLiteral(node)
    }

    if ('alt' in node && source.slice(startOf(node), endOf(node)).includes('<'))
      before.opener = true
    // A reference gives way to a destination after it, which the mask may have spoilt.
    if (source.startsWith('](', endOf(node) - 1)) before.opener = true
    // What is left lies in a destination, a title or a description.
    while (takeWithin(node)) giveUp()
  }

  function passLiteral(node: Nodes): void {
    for (let candidate = takeWithin(node); candidate; candidate = takeWithin(node)) {
      if (candidate.guess !== 'literal') guessAgain(candidate, 'literal')
      // A call with a body would interrupt the paragraph, even within a code span.
      else if (block !== tree && candidate.startsLine) giveUp()
    }
  }

  function note(text: string): void {
    before.backtick ||= text.includes('`')
    before.bracket ||= text.includes('[')
    // A tag, an autolink or a destination that did not close here might with the call's own text.
    before.opener ||= /<(?! )|\]\(/.test(text)
  }

  function splitText(node: Text, depth: number, kept: Nodes[]): void {
    const {value, position} = node
    let start = position?.start
    let done = 0

    for (let candidate = takeWithin(node); candidate; candidate = takeWithin(node)) {
      const at = value.indexOf(filler, done) - 1

      if (candidate.guess !== 'inline' || at < 0 || !start) {
        giveUp()
        continue
      }

      const piece = value.slice(done, at)
      const endsLine =
        piece.endsWith('\n') && /^[ \t>]*$/.test(source.slice(candidate.lineStart, candidate.start))
      note(piece)
      if (endsLine && depth > 0 && (before.backtick || before.bracket)) giveUp()
      checkInline(candidate)

      if (piece) {
        const end = pointOf(candidate, endsLine ? candidate.lineStart : candidate.start)
        kept.push({type: 'text', value: piece, position: {start, end}})
      }

      kept.push(callOf(candidate))
      done = at + candidate.end - candidate.start
      const skipsSpaces = matchesAt(spacesToLineEnd, source, candidate.end)
      start = pointOf(candidate, skipsSpaces ? spacesToLineEnd.lastIndex : candidate.end)
    }

    if (done === value.length || !start || !position) return
    note(value.slice(done))
    kept.push({type: 'text', value: value.slice(done), position: {start, end: position.end}})
  }

  /** Characters within a call can finish something that began before it. The mask has none of them. */
  function checkInline(candidate: Candidate): void {
    const written = source.slice(candidate.start, candidate.end)
    const inCell = block.type === 'tableCell'

    if (candidate.isAlone && (inCell || startOf(block) === candidate.start))
      guessAgain(candidate, 'block')
    else if (
      before.opener ||
      // GFM moves a task's start past its box only if text comes first.
      (startOf(block) === candidate.start &&
        /\]\s+$/.test(source.slice(candidate.lineStart, candidate.start))) ||
      (before.backtick && written.includes('`')) ||
      // It might be part of a definition.
      labelEnd < candidate.end ||
      (written.includes('|') &&
        (inCell ? /(?<!\\)\||\\\\\|/.test(written) : isAboveDelimiterRow(candidate)))
    ) {
      giveUp()
    }
  }

  function isAboveDelimiterRow({line, end}: Candidate): boolean {
    const isAbove =
      aboveDelimiterRow.get(line) ?? hasDelimiterRow(/\n(.*)/.exec(source.slice(end))?.[1] ?? '')
    aboveDelimiterRow.set(line, isAbove)
    return isAbove
  }

  function callOf(candidate: Candidate) {
    const pointAt = (offset: number) =>
      candidate.spansLines ? lines.pointAt(offset) : pointOf(candidate, offset)
    return callFromHead(candidate, pointAt, block.type === 'tableCell')
  }

  function toLine(candidate: Candidate): ThematicBreak | undefined {
    const {name, args, expressions, data = {}, position} = callOf(candidate)
    data.form = 'container'
    const opens: EmddContainer | undefined =
      candidate.guess === 'opener'
        ? {type: 'emddContainer', name, args, children: [], data, position}
        : undefined
    if (opens && expressions) opens.expressions = expressions
    return position && containerLine(opens, source.slice(candidate.start, candidate.end), position)
  }

  function toBlockCall(
    rule: Nodes,
    parent: Parents,
    previous: Nodes | undefined,
    following: Nodes | undefined
  ): EmddBlock | ThematicBreak | undefined {
    const candidate = takeWithin(rule)
    if (candidate?.start !== startOf(rule) || candidate.guess === 'literal') return void giveUp()
    const above = lastLeafOf(previous)
    const followsText =
      (above?.type === 'paragraph' || above?.type === 'definition') &&
      above.position?.end.line === candidate.line - 1
    // Where it interrupts text, the further lines of a head are read by other rules.
    if (candidate.spansLines && (followsText || parent !== tree)) return void giveUp()
    if (candidate.guess === 'opener' || candidate.guess === 'closer') return toLine(candidate)
    const call: EmddBlock = retype(callOf(candidate), {type: 'emddBlock', value: null, lang: null})

    if (candidate.guess === 'block') {
      if (followsText) guessAgain(candidate, 'inline')
      return call
    }

    // A head on a lazy line belongs to the paragraph above it.
    const isLazy = followsText && above !== previous
    const bodyStart =
      following?.type === 'code' && !isLazy
        ? bodyStartOf(candidate, following, parent, source)
        : undefined
    if (following?.type !== 'code' || !bodyStart || !call.position || !following.position)
      return void giveUp()

    passLiteral(following)
    call.value = readFencedBody(following.value)
    call.lang = following.lang ?? null
    call.data = Object.assign(call.data ?? {}, {form: 'fenced', bodyStart} as const)
    if (following.meta) call.data.meta = following.meta
    call.position.end = following.position.end
    return call
  }
}

/** In place, as a spread with more members after it is many times slower. */
function retype<More extends Pick<EmddBlock | EmddContainer, 'type'>>(
  call: EmddInline,
  more: More
) {
  const rest: Omit<EmddInline, 'type'> = call
  return Object.assign(rest, more)
}
