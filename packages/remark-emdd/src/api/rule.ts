import {describe, isRecord} from '@emdd/util/values'
import type {Doc} from './doc.js'

/** Syntax of your own, from one regular expression. */
export interface Rule {
  name: string
  match: RegExp
  /** Match the whole source of a paragraph, not a part of some text. */
  block?: boolean | undefined
  /** Gives any result that a plugin may. `doc.parse` reads nested Markdown. */
  render(match: RegExpExecArray, doc: Doc): unknown
}

/** Check a rule, and give `render` its types. */
export function defineRule(rule: Rule): Rule {
  checkRule(rule)
  return rule
}

export function checkRule(rule: unknown): asserts rule is Rule {
  if (!isRecord(rule)) {
    throw new TypeError(`Expected a rule, as \`defineRule\` gives, not ${describe(rule)}`)
  }

  const {name, match, render} = rule
  if (typeof name !== 'string' || !name) throw new TypeError('A rule needs a `name`')

  if (!(match instanceof RegExp)) {
    throw new TypeError(`The \`match\` of the rule \`${name}\` must be a regular expression`)
  }

  if (typeof render !== 'function') {
    throw new TypeError(`The rule \`${name}\` needs a \`render\` function`)
  }
}
