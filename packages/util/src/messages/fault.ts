import type {Point, Position} from 'unist'
import type {SourceFile} from '../text/index.js'

export const levels = {
  'compared-as-text': 'warning',
  'indented-content': 'warning',
  'legacy-encoding': 'warning',
  'lookalike-character': 'warning',
  'malformed-call': 'warning',
  'missing-value': 'warning',
  'plugin-warning': 'warning',
  'removed-html': 'warning',
  'unknown-column': 'warning',
  'unknown-key': 'warning',
  'unknown-plugin': 'warning',
  'unknown-variable': 'warning',
  'unsafe-code': 'warning',
  'unsafe-url': 'warning',
  'lost-spelling': 'warning',
  'unused-data': 'warning',
  'unused-front-matter': 'warning',
  'include-cycle': 'error',
  'include-not-found': 'error',
  'include-outside-root': 'error',
  'invalid-argument': 'error',
  'invalid-data': 'error',
  'invalid-expression': 'error',
  'invalid-result': 'error',
  'js-error': 'error',
  'limit-exceeded': 'error',
  'not-text': 'error',
  'not-trusted': 'error',
  'plugin-error': 'error',
  'too-deep': 'error',
  'unclosed-body': 'error',
  'unclosed-value': 'error',
  'unknown-template': 'error'
} as const

export type RuleId = keyof typeof levels

export interface Details {
  /** Defaults to the call's. */
  place?: Point | Position | undefined
  file?: SourceFile | undefined
  cause?: unknown
}

/** Thrown while a call runs, to report it under a rule of its own. */
export class Fault extends Error {
  /** One of emdd's, or a plugin's own. */
  readonly ruleId: string
  readonly details: Details

  constructor(ruleId: RuleId, reason: string, details: Details = {}) {
    super(reason)
    this.ruleId = ruleId
    this.details = details
  }

  /** A fault under a rule that a plugin names. */
  static under(ruleId: string, reason: string, details: Details): Fault {
    return Object.assign(new Fault('plugin-error', reason, details), {ruleId})
  }
}

/** What was thrown, in a line. */
export function summarise(thrown: unknown): string {
  if (thrown instanceof Error) return `${thrown.name}: ${thrown.message}`

  try {
    return typeof thrown === 'object' ? JSON.stringify(thrown) : String(thrown)
  } catch {
    return 'an object'
  }
}
