import type {Comment, Lead} from '../claims.js'
import {condition} from '../prose.js'
import {readValue} from '../written-value.js'

const sign = /^(?:>|\/?\s*(?:-+>|=+>|={1,3}(?!=)|[→⇒⟶⟹➜➔↪]|👉\uFE0F?)) ?/u
const word =
  /^\s*(?:(?:(?:it|this|will|should) )?(?:returns?|prints?|logs?|outputs?|yields|gives|equals|evaluates to|(?<=(?:should|will) )be)(?::|(?= ))|(?:expected(?: output| result)?|result):) ?/i
const verb =
  /^\s*(?:(?:-+>|=+>|→)\s*)?(?:(?:it|this|will|should) )?(?:throws?|raises)\b:? *(?:an? |new )?/i
const errorName = /^(?:Uncaught )?(?:[A-Z][\w$]*)?(?:Error|Exception)\b(?: \[\w+\])?/

/** The ways to state a result other than `=>` and `throws`. */
export function leadIn(body: string, {isAlone}: Comment, isTyped: boolean): Lead | undefined {
  const thrown = errorLeadIn(body)
  if (thrown) return thrown
  const [lead] = sign.exec(body) ?? word.exec(body) ?? []
  if (lead !== undefined) return {lead, kind: 'value', form: 'lead'}

  const text = body.trim()
  const [name = ''] = errorName.exec(text) ?? []
  const rest = text.slice(name.length)
  // In TypeScript, `Error:` is how documents quote the compiler.
  if (name && (rest.startsWith(':') ? !(isTyped && name === 'Error') : !rest && name !== 'Error'))
    return {lead: '', kind: 'value', form: 'lead', isOptional: /\b(?:thrown|raised)\b/.test(rest)}
  if (isAlone && /^\d+[.)] +\p{L}/u.test(text)) return undefined
  const mayBeResult = text && (!isAlone || !/\s/.test(text) || readValue(text) || /^`/.test(text))
  return mayBeResult ? {lead: '', kind: 'value', form: 'bare'} : undefined
}

function errorLeadIn(body: string): Lead | undefined {
  const [lead] = verb.exec(body) ?? []
  if (lead === undefined) return undefined
  const text = body.slice(lead.length)
  const [name = ''] = errorName.exec(text) ?? /^error\b/.exec(text) ?? []
  const remark = text.slice(name.length)
  if (!name && !/^(?:$|[.!]$|['"]|(?:because|since|as)\b)/.test(remark)) return undefined
  const hasMessage = name ? remark.startsWith(':') : /^['"]/.test(remark)
  return {
    lead,
    kind: 'throws',
    form: 'lead',
    note: hasMessage ? undefined : remark,
    isOptional: condition.test(remark)
  }
}
