import type {Comment, Lead} from '../../claims/claims.js'
import {condition} from '../../claims/prose.js'
import {readValue} from '../../claims/written-value.js'

const arrow = /[→↠↣↦↪↳⇒⇛⇝⇢⇥⇨⇾⟶⟹⟼➔➙-➯➱-➾⤳⭢⮕▶▸►👉]\uFE0F?/u.source
const sign = new RegExp(`^(?:>+|/?\\s*(?:[-=~]+>+|>>+|={1,3}(?!=)|${arrow})) ?`, 'u')
/** It mostly points at the code, for a remark. */
const leftSign = /^\s*(?:<-+|[←⇐]) ?/
const word =
  /^\s*(?:(?:(?:it|this|will|should) )?(?:returns?|prints?|logs?|outputs?|yields|gives|equals|becomes|results in|evaluates to|(?<=(?:should|will) )be)(?::|(?= ))|(?:expected(?: output| result)?|result):) ?/i
const verb =
  /^\s*(?:(?:-+>|=+>|→)\s*)?(?:(?:it|this|will|should) )?(?:throws?|raises|rejects?(?: with|(?=[.:]?$|:)))\b:? *(?:an? |new )?(?:`(?=\w*(?:Error|Exception)\b))?/i
const errorName = /^(?:Uncaught )?(?:[A-Z][\w$]*)?(?:Error|Exception)\b(?: \[\w+\])?/

/** The ways to state a result other than `=>` and `throws`. */
export function leadIn(body: string, {isAlone}: Comment, isTyped: boolean): Lead | undefined {
  const thrown = errorLeadIn(body)
  if (thrown) return thrown
  const [lead] = sign.exec(body) ?? word.exec(body) ?? []
  // As in `→ Parse error`. It may be what is returned or printed, too.
  if (
    lead !== undefined &&
    /^\p{Lu}\p{Ll}+ error$/u.test(body.slice(lead.length)) &&
    !word.test(body)
  )
    return {lead, kind: 'throws', form: 'lead', isOptional: true}
  if (lead !== undefined) return {lead, kind: 'value', form: 'lead'}

  const [left] = leftSign.exec(body) ?? []
  if (left && readValue(body.slice(left.length))?.remark === '')
    return {lead: left, kind: 'value', form: 'lead'}

  const [cross = ''] = /^\s*[❌✗✘💥⛔🚫]\uFE0F?\s*/u.exec(body) ?? []
  const text = body.slice(cross.length).trim()
  const [name = ''] = errorName.exec(text) ?? []
  const rest = text.slice(name.length)
  // In TypeScript, `Error:` is how documents quote the compiler.
  if (name && (rest.startsWith(':') ? !(isTyped && name === 'Error') : !rest && name !== 'Error'))
    return {
      lead: cross,
      kind: 'value',
      form: 'lead',
      isOptional: /\b(?:thrown|raised)\b/.test(rest)
    }
  if (isAlone && /^\d+[.)] +\p{L}/u.test(text)) return undefined
  const mayBeResult =
    !cross && text && (!isAlone || !/\s/.test(text) || readValue(text) || /^`/.test(text))
  return mayBeResult ? {lead: '', kind: 'value', form: 'bare'} : undefined
}

function errorLeadIn(body: string): Lead | undefined {
  const [lead] = verb.exec(body) ?? []
  if (lead === undefined) return undefined
  const text = body.slice(lead.length)
  const [name = ''] = errorName.exec(text) ?? /^error\b/.exec(text) ?? []
  const remark = text.slice(name.length)
  // The name, or the name and the message, may be marked as code.
  const end = lead.endsWith('`') ? /`.*/.exec(remark)?.[0] : undefined
  if (end)
    return {lead, kind: 'throws', form: 'lead', note: end, isOptional: condition.test(end.slice(1))}
  const isMessage = !name && lead.includes(':') && /^(?!no\b|none|nothing|never)\p{L}/iu.test(text)
  if (!name && !isMessage && !/^(?:$|[.!]$|['"]|(?:because|since|as)\b)/.test(remark))
    return undefined
  const hasMessage = name ? /^(?::|[( ]['"`])/.test(remark) : isMessage || /^['"]/.test(remark)
  return {
    lead,
    kind: 'throws',
    form: 'lead',
    note: hasMessage ? undefined : remark,
    isOptional: condition.test(remark)
  }
}
