import {
  itemsAsWritten,
  keysInOrder,
  type Spelt,
  speltAt,
  speltList,
  speltObject
} from '@emdd/util/values'
import {columnOf, itemsAt, type Site} from './columns.js'
import {group, indexesWhere, unique} from './lists.js'
import {formatDate, formatNumber, inCase} from './locale.js'
import {extreme, sort} from './order.js'
import * as kinds from './parameters.js'
import {type Kind, optional, unfit} from './parameters.js'
import {countBuilt} from './sizes.js'
import {type CallTerm, Refusal} from './terms.js'
import {joinTexts, toText} from './text.js'
import {amountsOf, mean, median, round, sum} from './totals.js'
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
  define('where(list, key, value?)', [list, key, anything], (values, site) =>
    itemsAt(values[0], indexesWhere(values, site))
  ),
  define(
    'find(list, key, value?)',
    [list, key, anything],
    (values, site) => values[0][indexesWhere(values, site)[0] ?? -1]
  ),
  define('pluck(list, key)', [list, key], ([items, by], site) =>
    speltList(columnOf(items, by, site, true))
  ),
  define('map(list, key)', [list, key], ([items, by], site) =>
    speltList(columnOf(items, by, site))
  ),
  define('group(list, key)', [list, key], ([items, by], site) => group(items, by, site)),
  define('unique(list, key?)', [list, optional(key)], ([items, by], site) =>
    unique(items, by, site)
  ),
  define('sum(list, key?)', [list, optional(key)], ([items, by], site) =>
    sum(amountsOf('sum', items, by, site))
  ),
  define('mean(list, key?)', [list, optional(key)], ([items, by], site) =>
    mean(amountsOf('mean', items, by, site))
  ),
  define('median(list, key?)', [list, optional(key)], ([items, by], site) =>
    median(amountsOf('median', items, by, site), site)
  ),
  define('min(list, key?)', [list, optional(key)], ([items, by], site) =>
    extreme('min', items, by, site)
  ),
  define('max(list, key?)', [list, optional(key)], ([items, by], site) =>
    extreme('max', items, by, site)
  ),
  define(
    'round(value, digits?)',
    [optional(kinds.amount), optional(kinds.digits)],
    ([value, digits = 0]) => (isNothing(value) ? blank(value) : round(Number(value), digits))
  ),
  define('entries(object)', [kinds.object], ([object], {counters, at}) => {
    const entries = keysInOrder(object).map((key) => [key, object[key]] as const)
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
  define('upper(text)', [optional(text)], ([value], {counters, lang}) => {
    counters.countSize(value?.length ?? 0)
    return value && inCase(value, 'Upper', lang)
  }),
  define('lower(text)', [optional(text)], ([value], {counters, lang}) => {
    counters.countSize(value?.length ?? 0)
    return value && inCase(value, 'Lower', lang)
  }),
  define(
    'number(value, digits?)',
    [optional(kinds.amount), optional(kinds.numberStyle)],
    ([value, style = {}], {lang}) =>
      isNothing(value) ? blank(value) : formatNumber(value, style, lang)
  ),
  define(
    'date(value, style?)',
    [optional(kinds.day), optional(kinds.dateStyle)],
    ([day, style = 'long'], {lang}) => (isNothing(day) ? blank(day) : formatDate(day, style, lang))
  )
])

/** An empty cell stays empty, and nothing stays nothing. */
function blank(value: null | undefined): string | undefined {
  return value === null ? '' : undefined
}

function includes([whole, item]: [readonly unknown[] | string, unknown], site: Site): boolean {
  if (typeof whole !== 'string')
    return columnOf(whole, undefined, site)
      .map(({value}) => value)
      .includes(item)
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
