import type {Nodes} from 'mdast'
import type {Point, Position} from 'unist'
import {type EmddData, isCall} from './nodes.js'

type Move = (point: Point) => Point

/** Give a tree that was parsed apart the places that it has in its file. */
export function moveTree(node: Nodes, move: Move): void {
  if (node.position) node.position = movedSpan(node.position, move)
  if (isCall(node) && node.data) node.data = movedData(node.data, move)
  if ('children' in node) for (const child of node.children) moveTree(child, move)
}

export function movedData(data: EmddData, move: Move): EmddData {
  const {bodyStart, valueStarts, argumentPositions} = data
  const moved = {...data}
  if (bodyStart) moved.bodyStart = move(bodyStart)
  if (valueStarts) moved.valueStarts = mapValues(valueStarts, move)

  if (argumentPositions)
    moved.argumentPositions = mapValues(argumentPositions, ({name, value}) => ({
      name: movedSpan(name, move),
      ...(value && {value: movedSpan(value, move)})
    }))

  return moved
}

function movedSpan({start, end}: Position, move: Move): Position {
  return {start: move(start), end: move(end)}
}

function mapValues<Value>(record: Record<string, Value>, change: (value: Value) => Value) {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]))
}
