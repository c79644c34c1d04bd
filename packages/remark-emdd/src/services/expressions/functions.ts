import {itemsAsWritten, type Spelt, speltAt, speltList, speltObject} from '@emdd/util/values'
import {columnOf, itemsAt, matches, type Site, sort, speltColumn, sum} from './lists.js'
import {formatDate, formatNumber} from './locale.js'
import * as kinds from './parameters.js'
import {type Kind, optional, unfit} from './parameters.js'
import {countBuilt} from './sizes.js'
import {type CallTerm, Refusal} from './terms.js'
import {joinTexts, toText} from './text.js'
import {isNothing, show} from './values.js'

/** A function that every expression has. */
export interface Listed {
  signature: string
  parameters: Array<{name: string; kind: Kind<unknown>}>
  required: number
  /** Takes what the parameters' kinds have read. */
  run(values: unknown[], site: Site): unknown
}

/** A number in a list takes as much memory as this many characters. */
const sizeOfNumber = 8
/** Beyond this, the engine would end the process and not throw, whatever the limits allow. */
const longestRange = 2 ** 25

function define<Values extends unknown[]>(
  signature: string,
  given: {[Index in keyof Values]: Kind<Values[Index]>},
  run: (values: NoInfer<Values>, site: Site) => unknown
): [string, Listed] {
  const [name = '', ...names] = signature.match(/\w+\??/g) ?? []
  const parameters = given.map((kind, index) => ({
    name: names[index]?.replace('?', '') ?? '',
    kind
  }))
  const required = names.filter((it) => !it.endsWith('?')).length
  return [name, {signature, parameters, required, run}]
}

const {list, key, integer, text, anything} = kinds

export const listed: ReadonlyMap<string, Listed> = new Map([
  define('join(list, separator)', [list, text], ([items, separator], {counters, at}) => {
    const texts = Array.from(itemsAsWritten(items), (item) => toText(item, counters, at))
    return joinTexts(texts, separator, counters)
  }),
  define('includes(listOrString, item)', [kinds.listOrText, anything], includes),
  define('sort(list, key?)', [list, optional(key)], ([items, by], site) => sort(items, by, site)),
  define('reverse(list)', [list], ([items]) => itemsAt(items, [...items.keys()].reverse())),
  define('slice(list, start, end?)', [kinds.partOfList, integer, optional(integer)], slice),
  define('where(list, key, value?)', [list, key, anything], (values, site) => {
    const [items, by, wanted] = values
    const column = columnOf(items, by, site)
    // A value that was given but is nothing must not select all that is truthy.
    const hasValue = values.length > 2
    const isWanted = (index: number) => (hasValue ? matches(column[index], wanted) : column[index])
    return itemsAt(items, [...items.keys()].filter(isWanted))
  }),
  define('pluck(list, key)', [list, key], ([items, by], site) =>
    speltList(speltColumn(items, by, site))
  ),
  define('sum(list, key?)', [list, optional(key)], ([items, by], site) => sum(items, by, site)),
  define('entries(object)', [kinds.object], ([object], {counters, at}) => {
    const entries = Object.entries(object)
    counters.countSteps(entries.length)
    return entries.map(([key, value]) => {
      const entry = speltObject([
        ['key', {value: key}],
        ['value', speltAt(object, key, value)]
      ])
      return countBuilt(entry, counters, at)
    })
  }),
  define('range(from, to)', [integer, integer], range),
  define('upper(text)', [optional(text)], ([value], {counters}) => {
    counters.countSize(value?.length ?? 0)
    return value?.toUpperCase()
  }),
  define('lower(text)', [optional(text)], ([value], {counters}) => {
    counters.countSize(value?.length ?? 0)
    return value?.toLowerCase()
  }),
  define(
    'number(value, digits?)',
    [optional(kinds.amount), optional(kinds.digits)],
    ([value, digits], {lang}) =>
      isNothing(value) ? blank(value) : formatNumber(value, digits, lang)
  ),
  define(
    'date(value, style?)',
    [optional(kinds.moment), optional(kinds.dateStyle)],
    ([time, style = 'long'], {lang}) =>
      isNothing(time) ? blank(time) : formatDate(time, style, lang)
  )
])

/** An empty cell stays empty, and nothing stays nothing. */
function blank(value: null | undefined): string | undefined {
  return value === null ? '' : undefined
}

function includes([whole, item]: [readonly unknown[] | string, unknown], site: Site): boolean {
  if (typeof whole !== 'string') return columnOf(whole, undefined, site).includes(item)
  return !isNothing(item) && whole.includes(toText(item, site.counters, site.at))
}

function slice([items, start, end]: [readonly unknown[], number, number | undefined]): unknown[] {
  const first = start < 0 ? Math.max(0, items.length + start) : start
  return speltList(items.slice(start, end).map((item, at) => speltAt(items, first + at, item)))
}

function range([from, to]: [number, number], {counters, at}: Site): number[] {
  const length = Math.max(0, to - from + 1)
  counters.countSteps(length)
  counters.countSize(length * sizeOfNumber)
  if (length > longestRange)
    throw new Refusal(`\`range\` gives at most ${longestRange} numbers, not ${length}.`, at)
  return Array.from({length}, (_, index) => from + index)
}

export function checkCount({signature, parameters, required}: Listed, call: CallTerm): void {
  const {length} = call.values
  const most = parameters.length
  if (length >= required && length <= most) return
  const wanted = `${required === most ? '' : `${required} or `}${most} argument${most > 1 ? 's' : ''}`
  throw new Refusal(
    `\`${signature}\` takes ${wanted}, not ${length}.`,
    call.values[most]?.at ?? call.at
  )
}

/** The argument in the form that the function takes. */
export function checkArgument(
  known: Listed,
  index: number,
  {value, spelling}: Spelt,
  at: number
): unknown {
  const {name, kind} = known.parameters[index] ?? {name: '', kind: anything}
  const read = kind.read(value, spelling)
  if (read !== unfit) return read
  const reason = `In \`${known.signature}\`, \`${name}\` must be ${kind.wanted}, not ${show(value)}.`
  throw new Refusal(reason + (kind.advice?.(value) ?? ''), at)
}
