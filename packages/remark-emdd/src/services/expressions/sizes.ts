import {mostDepth, Refusal} from './terms.js'
import {isObject} from './values.js'

/** Each throws past its limit. */
export interface Counters {
  countSteps(steps: number): void
  countSize(size: number): void
}

/** Of a value when it is written out, with what it shares counted each time. */
export interface Extent {
  size: number
  depth: number
}

const built = new WeakMap<object, Extent>()

export function nestedTooDeep(at: number): Refusal {
  return new Refusal(`This value is nested more than ${mostDepth} deep, or holds itself.`, at)
}

/** Searching, comparing or converting a string takes time by its length. */
export function countReading(value: unknown, counters: Counters): void {
  if (typeof value === 'string' && value.length >= 256) counters.countSteps(value.length >> 8)
}

/**
 * Count a new list or object. `[a, a]` takes no memory, but doubles the work of whatever walks it
 * later, so all members count in full but the largest, which is only wrapped.
 */
export function countBuilt<Value extends object>(
  value: Value,
  counters: Counters,
  at: number
): Value {
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value)
  let size = 1
  let depth = 1
  let largest = 0

  for (const member of members) {
    const inner = isObject(member) ? built.get(member) : undefined
    const own = inner?.size ?? (typeof member === 'string' ? member.length + 1 : 1)
    size += own
    largest = Math.max(largest, own)
    if (inner) depth = Math.max(depth, inner.depth + 1)
  }

  if (depth > mostDepth) throw nestedTooDeep(at)
  counters.countSize(size - largest)
  built.set(value, {size, depth})
  return value
}
