import {type Details, didYouMean, Fault, quoteAll, withoutStacks} from '@emdd/util/messages'
import {plainOptions} from '@emdd/util/values'

export interface Limits {
  /** Of a document or an included file, in bytes. */
  maxInputSize: number
  /** Of lists and quotes, and of inline markup. */
  maxNesting: number
  /** The cells that are added to one table's short rows, on top of as many as it has. */
  maxEmptyCells: number
  /** Of templates, includes and results within each other. */
  maxDepth: number
  /** Each filling of a template counts, and each round of a loop. */
  maxCalls: number
  /** Of all results together, in characters. */
  maxResultSize: number
  /** The steps that it takes to read a document and all Markdown in it. */
  maxWork: number
  /** Of the finished tree, and of all that is made on the way. */
  maxNodes: number
  /** Of all expressions together. */
  maxSteps: number
  /** For all of a document's code in the sandbox, in milliseconds. */
  maxTime: number
  /** Of the sandbox, in bytes. */
  maxMemory: number
  /** Of the sandbox, in bytes. */
  maxStack: number
}

export const defaultLimits: Limits = {
  maxInputSize: 64 * 2 ** 20,
  maxNesting: 100,
  maxEmptyCells: 10_000,
  maxDepth: 100,
  maxCalls: 50_000,
  maxResultSize: 64 * 2 ** 20,
  maxWork: 150_000_000,
  maxNodes: 400_000,
  maxSteps: 5_000_000,
  maxTime: 3000,
  maxMemory: 64 * 2 ** 20,
  maxStack: 256 * 2 ** 10
}

/** A trusted document may run any code, so only what would run away is stopped. */
const trustedLimits: Limits = {
  ...defaultLimits,
  maxResultSize: 256 * 2 ** 20,
  maxWork: Infinity,
  maxNodes: Infinity,
  maxSteps: Infinity
}

/** Past a megabyte of input, the limits on what a document comes to grow in proportion to it. */
export function scaleOf(inputSize: number): number {
  return Math.max(1, inputSize / 1e6)
}

export function readLimits(
  given: Partial<Record<keyof Limits, number | undefined>> = {},
  isTrusted = false
): Limits {
  const names = Object.keys(defaultLimits)
  const entries = Object.entries(plainOptions(given, names, 'The option `limits`')).filter(
    ([, value]) => value !== undefined
  )

  for (const [name, value] of entries) {
    if (!names.includes(name))
      throw new TypeError(
        `There is no limit \`${name}\`.${didYouMean(name, names)} The limits are ${quoteAll(names)}.`
      )
    if (typeof value !== 'number' || !(value >= 0))
      throw new TypeError(
        `The limit \`${name}\` must be a number from 0 on, not \`${String(value)}\`.`
      )
  }

  return {...(isTrusted ? trustedLimits : defaultLimits), ...Object.fromEntries(entries)}
}

/** `what` is a sentence without its full stop. */
export function exceeded(name: keyof Limits, what: string, details?: Details): Fault {
  const ruleId = name === 'maxDepth' || name === 'maxNesting' ? 'too-deep' : 'limit-exceeded'
  const reason = `${what}. To allow more, raise \`limits.${name}\`, or give \`--limit ${name}=N\`.`
  return withoutStacks(() => new Fault(ruleId, reason, details))
}

export function checkInputSize(
  size: number,
  {maxInputSize}: Pick<Limits, 'maxInputSize'>,
  subject = 'This document'
): void {
  if (size > maxInputSize)
    throw exceeded('maxInputSize', `${subject} is larger than ${maxInputSize} bytes`)
}

/** What a fault becomes if it is the engine's own stack that ran out. */
export function withoutOverflow(error: unknown): unknown {
  const isOverflow =
    error instanceof Error && /^Maximum call stack|^too much recursion/.test(error.message)
  const reason =
    'This is nested more deeply than can be processed. Lower `limits.maxNesting` or `limits.maxDepth` to find where.'
  return isOverflow ? new Fault('too-deep', reason) : error
}
