import type {Locator} from '@emdd/util/text'
import {type Call, movedData} from 'mdast-util-emdd/internal'
import type {Phase} from '../../api/plugin.js'
import type {ParsedText, PendingCall} from '../../state/resolution.js'

export function createPending(
  node: Call,
  {frame, lines, locate, scope = frame.scope}: ParsedText,
  phase: Phase = frame.resolution.settings.plugins.get(node.name)?.phase ?? 'content'
): PendingCall {
  frame.resolution.busyPhases.add(phase)
  return {frame, phase, scope, node: lines === frame.file.lines ? node : relocate(node, locate)}
}

function relocate(node: Call, locate: Locator): Call {
  const {start, end} = node.position ?? {start: {line: 1, column: 1}, end: {line: 1, column: 1}}
  const data = movedData(node.data ?? {}, locate)
  return {...node, data, position: {start: locate(start), end: locate(end)}}
}
