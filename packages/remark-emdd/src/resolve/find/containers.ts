import type {Nodes, RootContent} from 'mdast'
import type {EmddBlock, EmddContainer} from 'mdast-util-emdd'
import {isCall} from 'mdast-util-emdd/internal'
import {namesDeclaredBy} from '../../services/variables.js'
import {labelOf} from '../../state/definitions.js'
import type {ParsedText, PendingCall} from '../../state/resolution.js'
import {createPending} from './create-pending.js'

/** The `else` containers that follow the container at `index`. */
export function chainAfter(siblings: Nodes[], index: number): EmddContainer[] {
  const chain: EmddContainer[] = []

  for (let next = siblings[++index]; next?.type === 'emddContainer'; next = siblings[++index]) {
    if (next.name !== 'else') break
    chain.push(next)
  }

  return chain
}

/** Keep a container's children out of the tree, where they would count though they may never be placed. */
export function detach(
  pending: PendingCall,
  node: EmddContainer,
  chain: RootContent[],
  from: {parsedText: ParsedText; isSource: boolean; isContent?: boolean}
): EmddBlock {
  const {frame, scope} = pending
  const {lines, locate, folderUrl, isHtml} = from.parsedText
  const writtenIn = {frame, lines, locate, scope, folderUrl, isHtml, isSource: from.isSource}
  pending.container = {writtenIn, otherwise: chain.length > 0 ? chain : undefined}
  for (const child of node.children) frame.resolution.contentOrigins.set(child, writtenIn)
  frame.resolution.hasLateSentinels = true
  // Those of a copy were noted with the container that it was made from.
  if (!from.isContent)
    for (const branch of [node, ...chain]) noteHeldBack(branch, branch, from.parsedText)
  const {name, args, position} = node
  return {type: 'emddBlock', name, args, value: null, lang: null, position}
}

/** The footnotes and the variables that a container keeps to itself. */
function noteHeldBack(node: Nodes, container: Nodes, parsedText: ParsedText): void {
  const {definitions, containersOfVariables, settings} = parsedText.frame.resolution
  if (node.type === 'footnoteDefinition') definitions.heldBack.add(labelOf(node))

  if (isCall(node) && node !== container && container.type === 'emddContainer')
    for (const name of namesDeclaredBy(node, settings))
      if (!containersOfVariables.has(name))
        containersOfVariables.set(name, createPending(container, parsedText))

  for (const child of 'children' in node ? node.children : [])
    noteHeldBack(child, node.type === 'emddContainer' ? node : container, parsedText)
}
