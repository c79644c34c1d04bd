import type {Doc} from '../api/index.js'

/** Fail for how a call is written. */
export function refuse(doc: Doc, reason: string): never {
  return doc.fail(reason, {ruleId: 'invalid-argument'})
}
