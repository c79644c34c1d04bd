// Both engines first give each line of a container as a leaf, and leave the pairing to this file.

import type {Nodes, Parents, ThematicBreak} from 'mdast'
import {takesElse} from 'micromark-extension-emdd/internal'
import type {Position} from 'unist'
import type {EmddContainer} from './nodes.js'
import {swallowedEndIn} from './swallowed-end.js'

interface ContainerLine extends ThematicBreak {
  emddLine: {opens: EmddContainer | undefined; source: string}
  position: Position
}

/** Stands for an opener or an `else` until it is paired, or for `@end;` if it opens nothing. */
export function containerLine(
  opens: EmddContainer | undefined,
  source: string,
  position: Position
): ThematicBreak {
  const line: ContainerLine = {type: 'thematicBreak', emddLine: {opens, source}, position}
  return line
}

function isContainerLine(node: Nodes): node is ContainerLine {
  return 'emddLine' in node
}

export function containerLineOf(node: Nodes): ContainerLine['emddLine'] | undefined {
  return isContainerLine(node) ? node.emddLine : undefined
}

export function pairAllContainers(node: Nodes): undefined {
  if (!('children' in node) || node.type === 'paragraph' || node.type === 'table') return
  for (const child of node.children) pairAllContainers(child)
  if (node.children.some(isContainerLine)) pairContainers(node)
}

/**
 * Move the children between paired lines into containers. Tells whether each line had something
 * to end. One that has not becomes text: in micromark, only syntax such as JSX can part a pair.
 */
export function pairContainers(parent: Parents): boolean {
  const flat: Nodes[] = parent.children
  const outermost: Nodes[] = []
  const open: Array<{container: EmddContainer; index: number}> = []
  let isPaired = true

  function add(node: Nodes): void {
    const siblings: Nodes[] = open.at(-1)?.container.children ?? outermost
    siblings.push(node)
  }

  for (const [index, node] of flat.entries()) {
    if (!isContainerLine(node)) {
      add(node)
      continue
    }

    const {position} = node
    const {opens, source} = node.emddLine
    const innermost = open.at(-1)?.container

    if (!opens || opens.name === 'else') {
      if (!innermost || (opens && !takesElse(innermost.name))) {
        isPaired = false
        add({type: 'paragraph', children: [{type: 'text', value: source, position}], position})
        continue
      }

      endWith(innermost, opens ? innermost.children.at(-1) : node)
      open.pop()
    }

    if (opens) {
      add(opens)
      open.push({container: opens, index})
    }
  }

  let searchedFrom = flat.length
  let swallowedEnd: ReturnType<typeof swallowedEndIn>

  for (const {container, index} of open.reverse()) {
    swallowedEnd = swallowedEndIn(flat.slice(index, searchedFrom)) ?? swallowedEnd
    searchedFrom = index
    container.data = {...container.data, unclosed: true, ...(swallowedEnd && {swallowedEnd})}
    endWith(container, container.children.at(-1))
  }

  parent.children = outermost as Parents['children']
  return isPaired
}

function endWith({position}: EmddContainer, last: Nodes | undefined): void {
  if (position && last?.position) position.end = {...last.position.end}
}
