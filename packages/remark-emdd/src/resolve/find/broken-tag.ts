import type {Nodes} from 'mdast'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'

const openAttribute = /<([a-z][\w-]*)\s[^<>]*=\s*(["'])[^"'<>]*$/i

/** Markdown finds inline tags before calls, so a call's quotes can make a tag turn into text. */
export function reportBrokenTag(pending: PendingCall, before: Nodes | undefined): void {
  const [, tag, quote] =
    (before?.type === 'text' && openAttribute.exec(before.value.slice(-500))) || []
  if (!tag) return

  reportAtCall(
    pending,
    'malformed-call',
    `The \`${quote}\` in \`@${pending.node.name}\` ends the attribute around it, so \`<${tag}\` is shown as text. Use only \`${quote === '"' ? "'" : '"'}\` within this call.`
  )
}
