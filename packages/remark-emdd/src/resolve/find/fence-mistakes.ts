import type {Nodes} from 'mdast'
import {fenceAdvice, hasDistantFence} from '../../services/distant-fence.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'

const isData = (lang: string | null | undefined) => /^(?:ya?ml|json5?)$/i.test(lang ?? '')

/** A `;` too many or too few is no error of its own. */
export function warnOfFence(
  pending: PendingCall,
  {position}: Nodes,
  next: Nodes | undefined
): void {
  const {node, frame} = pending
  if (node.type !== 'emddBlock' || !frame.resolution.settings.builtinNames.has(node.name)) return
  const setsArguments = node.name === 'docArgs' || node.name === 'docType'

  if (setsArguments && node.value?.trim() && hasDistantFence(node)) {
    const reason = `The fence below is read as more arguments of the document, and is not shown.${fenceAdvice} If it is, move the call's own arguments into it.`
    reportAtCall(pending, 'unused-data', reason)
  }

  if (node.value !== null || next?.type !== 'code') return
  const given = {...node.args, ...node.expressions}
  const needsBody =
    /^(?:js|lit|data|template)$/.test(node.name) &&
    !['value', 'expr', 'call', 'src'].some((it) => it in given)
  if (!(setsArguments || needsBody || node.name === 'weave')) return
  const isBare = needsBody || (setsArguments && Object.keys(given).length === 0)
  const touches = position && position.end.line + 1 === next.position?.start.line
  if (!isBare && !(touches && isData(next.lang))) return
  const reason = `The \`;\` ends \`@${node.name}\`, so the fence below is shown as code and is not read. If it is the call's body, remove the \`;\`.${isBare ? '' : ' If not, put a blank line between them.'}`
  reportAtCall(pending, 'malformed-call', reason)
}
