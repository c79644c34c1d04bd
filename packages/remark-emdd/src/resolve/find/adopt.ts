import {childrenOf, isTextBlock, literalRangesOf, setChildren} from '@emdd/mdast'
import {nonce} from '@emdd/text'
import type {Nodes, Parents, Root} from 'mdast'
import {type Call, continuesOnNextLine, isCall, pointsInHtml} from 'mdast-util-emdd/internal'
import type {Passage, PendingCall} from '../../state/resolution.js'
import {isLiteralJsx} from '../jsx.js'
import {checkAll} from '../run-call.js'
import {applyRules} from './apply-rules.js'
import {isProse} from './broken-head.js'
import {reportBrokenTag} from './broken-tag.js'
import {markCallsInHtml} from './calls-in-html.js'
import {warnOfSlips} from './container-slips.js'
import {chainAfter, detach} from './containers.js'
import {declareFrom} from './declare.js'
import {NodeMarker} from './mark-nodes.js'
import {reportMissedCalls} from './missed-calls.js'
import {createPending} from './passage.js'
import {restoreEmphasis} from './restore-emphasis.js'
import {readRows} from './rows.js'

const placeholderOrMark = new RegExp(`@[^\\s@;()]+;|${nonce}`)

interface Options {
  /** Without it the tree is a plugin's, and its strings may be data, so they are not searched. */
  isSource?: boolean
  /** It is the content of a container, which has been looked at as a part of its passage. */
  isContent?: boolean
  /** Its calls are only listed, and it stays as it is. */
  isReadOnly?: boolean
  /** It is the result of a call under a table. */
  isUnderTable?: boolean
}

interface Where {
  inTable: boolean
  inCode: boolean
  /** Not in a node that a plugin has put among a container's children. */
  isWritten: boolean
}

/** Make a pending call of each call and each placeholder in a tree, and report what only looks like one. */
export function adopt(tree: Root, passage: Passage, options: Options = {}): PendingCall[] {
  const {frame, lines} = passage
  const {resolution} = frame
  const {settings, hooks} = resolution
  const {isSource = true, isContent = false, isReadOnly = !settings.resolve} = options
  const pendingCalls: PendingCall[] = []
  const mayChange = isSource && !isReadOnly
  // A tree from JSON has no source to look at first.
  const mayHold = (pattern: RegExp) => mayChange && (!lines.text || pattern.test(lines.text))
  const needsMarks = isContent ? mayChange : mayHold(placeholderOrMark)
  const marker = needsMarks ? new NodeMarker(passage, pendingCalls) : undefined
  const top = {inTable: false, inCode: false, isWritten: !isContent || !lines.text}
  const start = passage.scope

  if (!isContent && mayHold(/\|/) && (options.isUnderTable || mayHold(/@/)))
    readRows(tree, passage, options.isUnderTable)
  const isLiteral = literalRangesOf(tree, lines.text)
  if (!isContent) reportMissedCalls(tree, passage, isLiteral)
  if (!isContent && isSource && lines.text.includes('@end;')) warnOfSlips(tree, passage)
  visit(tree, top, false)

  if (mayChange && settings.rules.length > 0) {
    applyRules(tree, passage)
    passage.scope = start
    visit(tree, top, true)
  }

  if (mayChange) hooks.onProse?.(tree)
  return pendingCalls

  /** With `isAgain`, only the matches of rules are new. */
  function visit(parent: Parents, around: Where, isAgain: boolean): void {
    const children = childrenOf(parent)
    const marks = isAgain ? undefined : marker
    let continuations: Map<Nodes, Nodes> | undefined
    let hasGaps = false

    for (let index = 0; index < children.length; index++) {
      const node = children[index] as Nodes
      const isWritten = around.isWritten || node.position !== undefined

      if (isCall(node)) {
        const known = resolution.pendingCalls.get(node)
        const chain =
          node.type === 'emddContainer' && !isReadOnly ? chainAfter(children, index) : []

        if (
          around.inCode ||
          isLiteral(node.position?.start.offset) ||
          (!known && isProse(node, passage))
        ) {
          if (!isReadOnly) children[index] = asWritten(node, passage)
          continue
        }

        const pending =
          known ?? createPending(marks && isWritten ? marks.call(node) : node, passage)
        if (pending.rule) pending.scope = passage.scope ?? frame.scope
        else if (isAgain) passage.scope = pending.declaration?.scope ?? pending.scope
        else if (!isReadOnly) declareFrom(pending, passage)
        if (!isAgain || pending.rule) pendingCalls.push(pending)
        if (node.position && resolution.underTables.has(node.position)) pending.isUnderTable = true
        if (!pending.plugin) reportBrokenTag(pending, children[index - 1])

        if (node.type === 'emddContainer') {
          if (isReadOnly) visit(node, around, isAgain)
          else {
            if (hooks.isCheck && !isContent)
              checkUnplaced([...node.children, ...chain], passage, isSource)
            children[index] = detach(pending, node, chain, {passage, isSource})
          }
        } else if (node.type === 'emddBlock' && !pending.container) {
          continuations ??= findContinuations(children)
          pending.continuesInto = continuations.get(node)
        }

        if (!isReadOnly) resolution.pendingCalls.set(children[index] as Nodes, pending)
        hasGaps ||= chain.length > 0
        index += chain.length
      } else if (node.type === 'html') {
        if (!isSource || isAgain || !(marker || node.value.includes('@'))) continue
        const pointAt = pointsInHtml(node, lines)
        const {inTable} = around
        const how = {pointAt, inTable, isLiteral, pendingCalls, isReadOnly}
        const marked = markCallsInHtml(node.value, passage, how)
        if (!isReadOnly) node.value = marked
        marks?.exit(node)
      } else if (
        !(isWritten && node.type === 'link' && marks?.autolink(node, children[index + 1]))
      ) {
        if (isWritten) marks?.enter(node)
        if (marks && isTextBlock(node)) restoreEmphasis(node, passage)

        if ('children' in node) {
          const inTable = around.inTable || node.type === 'tableRow'
          visit(node, {inTable, inCode: around.inCode || isLiteralJsx(node), isWritten}, isAgain)
        }

        if (isWritten) marks?.exit(node)
      }
    }

    if (hasGaps)
      setChildren(
        parent,
        children.filter(({type}) => type !== 'emddContainer')
      )
  }
}

/** In a check: what is wrong with how calls are written, whether they would be placed or not. */
function checkUnplaced(nodes: Nodes[], passage: Passage, isSource: boolean): void {
  const tree: Root = {type: 'root', children: []}
  setChildren(tree, nodes)
  checkAll(adopt(tree, {...passage}, {isSource, isContent: true, isReadOnly: true}))
}

function asWritten({type, position}: Call, {lines}: Passage): Nodes {
  const value = lines.text.slice(position?.start.offset, position?.end.offset)
  const text = {type: 'text', value, position} as const
  return type === 'emddInline' ? text : {type: 'paragraph', children: [text], position}
}

/** For each terminated call, the paragraph that follows it with at most more calls between. */
function findContinuations(siblings: Nodes[]): Map<Nodes, Nodes> {
  const continuations = new Map<Nodes, Nodes>()
  let next: Nodes | undefined

  for (const node of siblings.toReversed()) {
    const paragraph = next?.type === 'paragraph' ? next : next && continuations.get(next)
    if (next && paragraph && continuesOnNextLine(node, next)) continuations.set(node, paragraph)
    next = node
  }

  return continuations
}
