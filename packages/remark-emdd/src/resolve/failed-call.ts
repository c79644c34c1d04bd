import {paragraphOf} from '@emdd/util/mdast'
import type {Nodes} from 'mdast'
import {writeHead} from 'mdast-util-emdd/internal'
import {readHead} from 'micromark-extension-emdd/internal'
import type {PendingCall} from '../state/resolution.js'

/** Whether the call is to stand on the page in place of its result. */
export function staysAsWritten({
  hasFailed,
  interpolation,
  frame: {resolution}
}: PendingCall): boolean {
  return (
    hasFailed === true && !interpolation && resolution.settings.tolerant && !resolution.isStopped
  )
}

/** Of a container it is only the first line, since the content may be what a condition hides. */
export function sourceOfCall({frame, node, rule}: PendingCall): string {
  const {start, end} = node.position ?? {}
  const source = frame.isGenerated
    ? ''
    : frame.file.lines.text.slice(start?.offset ?? 0, end?.offset ?? 0)
  if (rule || (node.data?.form === 'short' && source)) return source
  const head = source.startsWith(`@${node.name}(`)
    ? source.slice(0, readHead(source, 0, (start?.column ?? 1) - 1).end)
    : frame.resolution.sentinels.replace(writeHead(node, false), () => '…')
  if (node.type === 'emddContainer') return `${head}:`
  return node.type === 'emddBlock' && node.value !== null ? head : `${head};`
}

export function nodesOfFailedCall(pending: PendingCall, inline: boolean): Nodes[] {
  const {node, frame} = pending
  const text: Nodes = {type: 'text', value: frame.resolution.markValue(sourceOfCall(pending))}
  if (inline) return [text]
  if (node.type !== 'emddBlock' || node.value === null) return [paragraphOf([text])]
  const value = frame.resolution.sentinels.replace(node.value, () => '…')
  return [paragraphOf([text]), {type: 'code', lang: node.lang, meta: null, value}]
}
