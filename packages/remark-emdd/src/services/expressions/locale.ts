import {momentsOf} from '@emdd/util/values'
import {Recent} from './recent.js'
import {timeOf} from './values.js'

export const dateStyles = [
  'short',
  'medium',
  'long',
  'full',
  'iso',
  'month',
  'longMonth',
  'year'
] as const
export type DateStyle = (typeof dateStyles)[number]

// Making one of these takes as long as a hundred uses.
const collators = new Recent<Intl.Collator>(20)
const numberFormats = new Recent<Intl.NumberFormat>(50)
const dateFormats = new Recent<Intl.DateTimeFormat>(50)

export interface NumberStyle {
  digits?: number | undefined
  /** Its code, such as `EUR`. */
  currency?: string | undefined
  /** 0.25 is 25%. */
  percent?: boolean | undefined
}

/** English comes last, so that a language with no data never gives way to the machine's. */
function localesOf(lang: string | undefined): string[] {
  try {
    return [...Intl.getCanonicalLocales(lang?.replaceAll('_', '-')), 'en']
  } catch {
    return ['en']
  }
}

export function collatorOf(lang: string | undefined): Intl.Collator {
  return collators.get(`${lang}`, () => new Intl.Collator(localesOf(lang), {numeric: true}))
}

export function inCase(text: string, kind: 'Upper' | 'Lower', lang: string | undefined): string {
  return lang ? text[`toLocale${kind}Case`](localesOf(lang)[0]) : text[`to${kind}Case`]()
}

export function formatNumber(
  value: number | bigint | `${number}`,
  {digits, currency, percent}: NumberStyle,
  lang: string | undefined
): string {
  const usual: Intl.NumberFormatOptions = currency
    ? {}
    : // Three decimals alone would make 0 of 0.0001.
      {
        maximumFractionDigits: percent ? 1 : 3,
        maximumSignificantDigits: percent ? 2 : 3,
        roundingPriority: 'morePrecision'
      }
  const make = () =>
    new Intl.NumberFormat(localesOf(lang), {
      signDisplay: 'negative',
      ...(currency ? {style: 'currency', currency} : percent && {style: 'percent'}),
      ...(digits === undefined
        ? usual
        : {minimumFractionDigits: digits, maximumFractionDigits: digits})
    })
  return numberFormats.get(`${digits} ${currency} ${percent} ${lang}`, make).format(value)
}

/** `day` is in ISO form. */
export function formatDate(day: string, style: DateStyle, lang: string | undefined): string {
  if (style === 'iso') return day
  if (style === 'month' || style === 'year') return day.slice(0, style === 'month' ? -3 : -6)
  const parts: Intl.DateTimeFormatOptions =
    style === 'longMonth' ? {month: 'long', year: 'numeric'} : {dateStyle: style}
  const make = () => new Intl.DateTimeFormat(localesOf(lang), {...parts, timeZone: 'UTC'})
  return dateFormats.get(`${style} ${lang}`, make).format(new Date(day))
}

/** The day that text has, whatever its zone, or that of a date or a timestamp in UTC. */
export function dayIn(value: unknown): string | undefined {
  if (typeof value === 'string') {
    const [only, other] = momentsOf(value)
    return other ? undefined : only?.day
  }

  const time =
    value instanceof Date ? timeOf(value) : typeof value === 'number' ? value : Number.NaN
  return new Date(time).toJSON()?.replace(/T.*/, '') ?? undefined
}

/** A sentence with a space before it, or nothing. */
export function adviceOnDate(value: unknown): string {
  const [first, second] = typeof value === 'string' ? momentsOf(value) : []
  if (!first || !second) return ''
  return ` It may be ${first.day} or ${second.day}. Say which in \`@data\`, as in \`types={{day: 'DD/MM/YYYY'}}\` or \`types={{day: 'MM/DD/YYYY'}}\`.`
}
