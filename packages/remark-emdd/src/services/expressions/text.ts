import {textOf} from '@emdd/util/values'
import {isFragment} from '../../api/markup.js'
import {type Counters, type Extent, nestedTooDeep} from './sizes.js'
import {mostDepth, Refusal} from './terms.js'
import {isObject, show, timeOf} from './values.js'

/** `textOf`, but it runs no code of the value's, and counts a list or an object before writing it. */
export function toText(value: unknown, counters: Counters, at: number): string {
  if (!isObject(value) && typeof value !== 'function') return textOf(value)
  counters.countSize(measure(value, counters, at))
  return write(value)
}

export function joinTexts(texts: string[], separator: string, counters: Counters): string {
  let size = separator.length * Math.max(0, texts.length - 1)
  for (const text of texts) size += text.length
  counters.countSize(size)
  return texts.join(separator)
}

function write(value: unknown): string {
  if (Array.isArray(value)) return value.map(write).join('')
  // A date's own text depends on the machine's time zone.
  return value instanceof Date ? new Date(timeOf(value)).toISOString() : textOf(value)
}

/** About the length of a value's text, in a time that does not grow with what it shares. */
function measure(whole: unknown, counters: Counters, at: number): number {
  const known = new Map<object, Extent>()

  function extentOf(value: unknown, above: number): Extent {
    if (isFragment(value)) return {size: textOf(value).length + 1, depth: 0}
    if (!canBeWritten(value))
      throw new Refusal(
        `An expression cannot make text of ${show(value)}, as that would run its code. Use one of its members.`,
        at
      )
    if (!isObject(value)) return {size: textOf(value).length + 1, depth: 0}
    if (value instanceof Date) return {size: 24, depth: 0}

    const extent = known.get(value) ?? (above < mostDepth ? sumUp(value, above) : undefined)
    if (!extent || above + extent.depth > mostDepth) throw nestedTooDeep(at)
    known.set(value, extent)
    return extent
  }

  function sumUp(holder: object, above: number): Extent {
    const members: unknown[] = Array.isArray(holder) ? holder : Object.entries(holder).flat()
    counters.countSteps(members.length)
    const extent = {size: 1, depth: 1}

    for (const member of members) {
      const {size, depth} = extentOf(member, above + 1)
      extent.size += size
      extent.depth = Math.max(extent.depth, depth + 1)
    }

    return extent
  }

  return extentOf(whole, 0).size
}

function canBeWritten(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'function'
  if (value instanceof Date) return !Number.isNaN(timeOf(value))
  if (Array.isArray(value)) return true
  const write: unknown = Reflect.get(value, 'toString')
  return (
    (typeof write !== 'function' || write === Object.prototype.toString) &&
    typeof Reflect.get(value, 'toJSON') !== 'function'
  )
}
