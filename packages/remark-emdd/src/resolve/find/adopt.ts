import {childrenOf, isTextBlock, literalRangesOf, mergeText, setChildren} from '@emdd/util/mdast'
import type {Code, Html, Nodes, Parents, Root} from 'mdast'
import {
  type Call,
  continuesOnNextLine,
  isCall,
  moveTree,
  pointsInHtml
} from 'mdast-util-emdd/internal'
import type {ParsedText, PendingCall} from '../../state/resolution.js'
import {isLiteralJsx} from '../jsx.js'
import {checkAll} from '../run-call.js'
import {applyRules} from './apply-rules.js'
import {asWritten} from './as-written.js'
import {isProse} from './broken-head.js'
import {reportBrokenTag} from './broken-tag.js'
import {hideCallsInHtml} from './calls-in-html.js'
import {warnOfMistakes} from './container-mistakes.js'
import {chainAfter, detach} from './containers.js'
import {createPending} from './create-pending.js'
import {declareFrom} from './declare.js'
import {warnOfFence} from './fence-mistakes.js'
import {holdPieces, isMarked, readLogic} from './logic-in-code.js'
import {reportMissedCalls} from './missed-calls.js'
import {PlaceholderFinder} from './placeholder-finder.js'
import {rejoinCells, warnOfCutHeader} from './raw-in-cells.js'
import {restoreEmphasis} from './restore-emphasis.js'
import {mayHaveRows, readRows} from './rows.js'

interface Options {
  /** Without it the tree is a plugin's, and its strings may be data, so they are not searched. */
  isSource?: boolean
  /** It is the content of a container, which has been looked at as a part of its parsed text. */
  isContent?: boolean
  /** Its calls are only listed, and it stays as it is. */
  isReadOnly?: boolean
  /** It is the result of a call under a table. */
  isUnderTable?: boolean
}

interface Where {
  inTable: boolean
  inCode: boolean
  /** Set where there may be placeholders. */
  placeholders: PlaceholderFinder | undefined
}

/** Make a pending call of each call and each placeholder in a tree, and report what only looks like one. */
export function adopt(tree: Root, parsedText: ParsedText, options: Options = {}): PendingCall[] {
  const {text} = parsedText.lines
  const {settings, hooks} = parsedText.frame.resolution
  const {isSource = true, isContent = false, isReadOnly = !settings.resolve} = options
  const mayChange = isSource && !isReadOnly
  const start = parsedText.scope

  if (mayChange && !isContent && mayHaveRows(text, options.isUnderTable))
    readRows(tree, parsedText, options.isUnderTable)
  const isLiteral = literalRangesOf(tree, text)
  if (!isContent) reportMissedCalls(tree, parsedText, isLiteral)
  if (!isContent && isSource && text.includes('@end;')) warnOfMistakes(tree, parsedText)

  const finder = new Finder(parsedText, isLiteral, {isSource, isContent, isReadOnly})
  const placeholders = mayChange
    ? PlaceholderFinder.of(parsedText, finder.pendingCalls, isContent)
    : undefined
  const isPlain = hooks.treeIsAsParsed && !parsedText.frame.caller && !text.includes('@')
  if (!isPlain) finder.visit(tree, {inTable: false, inCode: false, placeholders})

  if (mayChange && settings.rules.length > 0) {
    applyRules(tree, parsedText)
    parsedText.scope = start
    finder.isAgain = true
    finder.visit(tree, {inTable: false, inCode: false, placeholders: undefined})
  }

  if (mayChange) hooks.onProse?.(tree, parsedText)
  if (mayChange) hooks.onFound?.(tree, parsedText)
  return finder.pendingCalls
}

/** Goes through a tree in order, as each declaration changes what is a placeholder below it. */
class Finder {
  readonly pendingCalls: PendingCall[] = []
  /** Only the matches of rules are new. */
  isAgain = false
  readonly #parsedText: ParsedText
  readonly #isLiteral: (offset: number | undefined) => boolean
  readonly #options: Required<Omit<Options, 'isUnderTable'>>

  constructor(
    parsedText: ParsedText,
    isLiteral: (offset: number | undefined) => boolean,
    options: Required<Omit<Options, 'isUnderTable'>>
  ) {
    this.#parsedText = parsedText
    this.#isLiteral = isLiteral
    this.#options = options
  }

  visit(parent: Parents, around: Where): void {
    const children = childrenOf(parent)
    let continuations: Map<Nodes, Nodes> | undefined
    let hasContainers = false
    let hadPlaceholders = false

    for (let index = 0; index < children.length; index++) {
      const node = children[index] as Nodes
      const placeholders = around.placeholders?.mayHoldAny(node, parent)
        ? around.placeholders
        : undefined

      if (node.type === 'text') placeholders?.leaf(node)
      else if (node.type === 'html') this.#takeHtml(node, around.inTable, placeholders)
      else if (node.type === 'code' && isMarked(node)) this.#takeFence(node, placeholders)
      else if (node.type === 'emddPlaceholder' && !this.#options.isReadOnly) {
        const finder = placeholders ?? new PlaceholderFinder(this.#parsedText, this.pendingCalls)
        children[index] = finder.textFor(node)
        hadPlaceholders = true
      } else if (isCall(node)) {
        const pending = this.#takeCall(node, children, index, around, placeholders)
        hasContainers ||= pending?.container !== undefined
        if (node.type === 'emddContainer') index += pending?.container?.otherwise?.length ?? 0
        else if (pending && node.type === 'emddBlock' && !pending.container) {
          continuations ??= findContinuations(children)
          pending.continuesInto = continuations.get(node)
        }
      } else if (!('children' in node)) placeholders?.leaf(node)
      else if (!(node.type === 'link' && placeholders?.autolink(node, children[index + 1]))) {
        const inTable = around.inTable || node.type === 'tableRow'
        const inCode = around.inCode || isLiteralJsx(node)
        const isSame =
          inTable === around.inTable &&
          inCode === around.inCode &&
          placeholders === around.placeholders
        placeholders?.enter(node)
        if (placeholders && node.type === 'tableRow') rejoinCells(node, this.#parsedText)
        if (placeholders && node.type === 'paragraph') warnOfCutHeader(node, this.#parsedText)
        if (placeholders && isTextBlock(node)) restoreEmphasis(node, this.#parsedText)
        this.visit(node, isSame ? around : {inTable, inCode, placeholders})
        placeholders?.exit(node)
      }
    }

    if (hadPlaceholders) setChildren(parent, mergeText(children))

    // What is left are the `else` containers, which their chain's first has taken.
    if (hasContainers)
      setChildren(
        parent,
        children.filter(({type}) => type !== 'emddContainer')
      )
  }

  #takeFence(node: Code, placeholders: PlaceholderFinder | undefined): undefined {
    const {isSource, isReadOnly} = this.#options
    const {tree, parsedText} = readLogic(node, this.#parsedText)
    if (!isSource || !tree.children.some(isCall)) return void placeholders?.leaf(node)
    for (const it of adopt(tree, parsedText, {isReadOnly})) this.pendingCalls.push(it)
    if (isReadOnly) return void moveTree(tree, parsedText.locate)
    node.value = ''
    placeholders?.leaf(node)
    holdPieces(node, tree.children)
    parsedText.frame.resolution.fencesInPieces.push(node)
  }

  #takeHtml(node: Html, inTable: boolean, placeholders: PlaceholderFinder | undefined): void {
    const {isSource, isReadOnly} = this.#options
    if (!isSource || this.isAgain || !(placeholders || node.value.includes('@'))) return
    const unfilled = hideCallsInHtml(node.value, this.#parsedText, {
      pointAt: pointsInHtml(node, this.#parsedText.lines),
      inTable,
      isLiteral: this.#isLiteral,
      pendingCalls: this.pendingCalls,
      isReadOnly
    })
    if (!isReadOnly) node.value = unfilled
    placeholders?.exit(node)
  }

  #takeCall(
    node: Call,
    siblings: Nodes[],
    index: number,
    around: Where,
    placeholders: PlaceholderFinder | undefined
  ): PendingCall | undefined {
    const parsedText = this.#parsedText
    const {resolution, scope} = parsedText.frame
    const {isSource, isContent, isReadOnly} = this.#options
    const known = resolution.pendingCalls.get(node)
    const isLiteral = around.inCode || this.#isLiteral(node.position?.start.offset)

    if (isLiteral || (!known && isProse(node, parsedText))) {
      if (!isReadOnly) siblings.splice(index, 1, ...asWritten(node, parsedText, isLiteral))
      return undefined
    }

    const pending = known ?? createPending(placeholders?.call(node) ?? node, parsedText)
    if (pending.rule) pending.scope = parsedText.scope ?? scope
    else if (this.isAgain) parsedText.scope = pending.declaration?.scope ?? pending.scope
    else if (!isReadOnly) declareFrom(pending, parsedText)
    if (!this.isAgain || pending.rule) this.pendingCalls.push(pending)
    if (node.position && resolution.underTables.has(node.position)) pending.isUnderTable = true
    if (!pending.plugin) reportBrokenTag(pending, siblings[index - 1])
    if (isSource && !pending.plugin) warnOfFence(pending, node, siblings[index + 1])

    if (isReadOnly) {
      if (node.type === 'emddContainer') this.visit(node, around)
      return pending
    }

    if (node.type === 'emddContainer') {
      const chain = chainAfter(siblings, index)
      if (resolution.hooks.isCheck && !isContent)
        checkUnplaced([...node.children, ...chain], parsedText, isSource)
      siblings[index] = detach(pending, node, chain, {parsedText, isSource, isContent})
    }

    resolution.pendingCalls.set(siblings[index] as Nodes, pending)
    return pending
  }
}

/** In a check: what is wrong with how calls are written, whether they would be placed or not. */
function checkUnplaced(nodes: Nodes[], parsedText: ParsedText, isSource: boolean): void {
  const tree: Root = {type: 'root', children: []}
  setChildren(tree, nodes)
  checkAll(adopt(tree, {...parsedText}, {isSource, isContent: true, isReadOnly: true}))
}

/** For each terminated call, the paragraph that follows it with at most more calls between. */
function findContinuations(siblings: Nodes[]): Map<Nodes, Nodes> {
  const continuations = new Map<Nodes, Nodes>()
  let next: Nodes | undefined

  for (let index = siblings.length - 1; index >= 0; index--) {
    const node = siblings[index] as Nodes
    if (node.type !== 'emddBlock') {
      next = node
      continue
    }

    const paragraph = next?.type === 'paragraph' ? next : next && continuations.get(next)
    if (next && paragraph && continuesOnNextLine(node, next)) continuations.set(node, paragraph)
    next = node
  }

  return continuations
}
