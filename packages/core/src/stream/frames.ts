import {dequal} from 'dequal/lite'
import type {Root, RootContent} from 'hast'
import type {Message, Output} from './parts.js'

/** The page for the text so far. */
export interface Frame {
  tree: Root
  messages: Message[]
  /** Set while a plugin or a library is waited for. This frame is then an earlier one, and the promise gives the newest. */
  pending?: Promise<Frame>
}

export const emptyFrame = (): Frame => ({tree: {type: 'root', children: []}, messages: []})

/** Join the parts. Each node that equals one of the last frame is replaced by that, in its part too. */
export function nextFrame(
  last: Frame,
  outputs: Output[],
  root: Root = {type: 'root', children: []}
): Frame {
  const children: RootContent[] = []
  const messages: Message[] = []
  let earlier: Map<number | undefined, RootContent[]> | undefined

  for (const {nodes, messages: own} of outputs) {
    for (let index = 0, node = nodes[0]; node; node = nodes[++index]) {
      if (children.length === 0 && node.type === 'text' && node.value === '\n') continue

      const inPlace = last.tree.children[children.length]

      if (node !== inPlace) {
        earlier ??= byOffset(last.tree.children.slice(children.length))
        node = takeEqual(earlier.get(node.position?.start.offset) ?? [], node, inPlace)
        nodes[index] = node
      }

      children.push(node)
    }

    for (const message of own) messages.push(message)
  }

  const isSame =
    messages.length === last.messages.length &&
    messages.every((it, index) => String(it) === String(last.messages[index]))
  return {tree: {...root, children}, messages: isSame ? last.messages : messages}
}

function byOffset(nodes: RootContent[]): Map<number | undefined, RootContent[]> {
  const found = new Map<number | undefined, RootContent[]>()

  for (const node of nodes) {
    const offset = node.position?.start.offset
    if (!found.get(offset)?.push(node)) found.set(offset, [node])
  }

  return found
}

function takeEqual(
  candidates: RootContent[],
  node: RootContent,
  inPlace: RootContent | undefined
): RootContent {
  const index =
    inPlace && candidates.includes(inPlace) && dequal(inPlace, node)
      ? candidates.indexOf(inPlace)
      : candidates.findIndex((it) => dequal(it, node))
  return (index !== -1 && candidates.splice(index, 1)[0]) || node
}
