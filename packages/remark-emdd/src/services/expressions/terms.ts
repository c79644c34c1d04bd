import {Fault} from '@emdd/util/messages'
import type {Locator} from '@emdd/util/text'
import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'

/** Of terms and of values. Walking this deep is safe on any stack. */
export const mostDepth = 500

export const operators = ['+', '-', '*', '/', '%', '<', '<=', '>', '>=', '===', '!=='] as const
export type Operator = (typeof operators)[number]

/** A part of an expression. `at` is its offset in the source. */
export type Term = {at: number} & (
  | {type: 'literal'; value: string | number | boolean | null | undefined}
  | {type: 'name'; name: string; mayBeUndeclared: boolean; mayBeMissing: boolean}
  | {type: 'template'; parts: Term[]}
  | {type: 'array'; items: Term[]}
  | {type: 'object'; members: Array<{key: Term; value: Term}>}
  | {type: 'member'; object: Term; key: Term; end: number; mayBeMissing: boolean}
  | {type: 'unary'; operator: '!' | '-' | '+'; operand: Term}
  | {type: 'binary'; operator: Operator; left: Term; right: Term}
  | {type: 'logical'; operator: '&&' | '||' | '??'; left: Term; right: Term}
  | {type: 'choice'; test: Term; yes: Term; no: Term}
  | {type: 'call'; name: string; values: Term[]}
  | {type: 'arrow'; name: string; body: Term; steps: number; columns: string[]}
)

export type CallTerm = Extract<Term, {type: 'call'}>

/** What is wrong at an offset. Only the entry points know where the source stands in a file. */
export class Refusal extends Error {
  readonly at: number

  constructor(reason: string, at: number, options?: ErrorOptions) {
    super(reason, options)
    this.at = at
  }
}

export function placeOf(source: string, at: number, locate: Locator): Point {
  const {line, column} = new Lines(source).pointAt(at)
  return locate({line, column})
}

/** A refusal as a fault, and any other error as it is. */
export function located(error: unknown, source: string, locate: Locator): unknown {
  if (!(error instanceof Refusal)) return error
  const place = placeOf(source, error.at, locate)
  return new Fault('invalid-expression', error.message, {place, cause: error.cause})
}
