import type {Locator} from '@emdd/util/text'
import type {Call} from 'mdast-util-emdd/internal'
import type {Phase} from '../../api/plugin.js'
import type {ParsedText, PendingCall} from '../../state/resolution.js'

export function createPending(
  node: Call,
  {frame, locate, scope = frame.scope}: ParsedText,
  phase: Phase = frame.resolution.settings.plugins.get(node.name)?.phase ?? 'content'
): PendingCall {
  frame.resolution.busyPhases.add(phase)
  return {frame, phase, scope, node: frame.caller ? relocate(node, locate) : node}
}

function relocate(node: Call, locate: Locator): Call {
  const {start, end} = node.position ?? {start: {line: 1, column: 1}, end: {line: 1, column: 1}}
  const data = {...node.data}
  if (data.bodyStart) data.bodyStart = locate(data.bodyStart)

  if (data.valueStarts) {
    const starts = Object.entries(data.valueStarts)
    data.valueStarts = Object.fromEntries(starts.map(([name, point]) => [name, locate(point)]))
  }

  return {...node, data, position: {start: locate(start), end: locate(end)}}
}
