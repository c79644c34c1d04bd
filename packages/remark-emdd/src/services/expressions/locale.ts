import {Recent} from './recent.js'
import {timeOf} from './values.js'

export const dateStyles = ['short', 'medium', 'long', 'full', 'iso'] as const
export type DateStyle = (typeof dateStyles)[number]

// Making one of these takes as long as a hundred uses.
const collators = new Recent<Intl.Collator>(20)
const numberFormats = new Recent<Intl.NumberFormat>(50)
const dateFormats = new Recent<Intl.DateTimeFormat>(50)

const iso =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([-+]\d\d)(?::?(\d\d))?)?)?$/i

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

export function formatNumber(
  value: number | bigint | `${number}`,
  digits: number | undefined,
  lang: string | undefined
): string {
  const make = () =>
    new Intl.NumberFormat(localesOf(lang), {
      signDisplay: 'negative',
      ...(digits === undefined
        ? // Three decimals alone would make 0 of 0.0001.
          {maximumFractionDigits: 3, maximumSignificantDigits: 3, roundingPriority: 'morePrecision'}
        : {minimumFractionDigits: digits, maximumFractionDigits: digits})
    })
  return numberFormats.get(`${digits} ${lang}`, make).format(value)
}

export function formatDate(time: number, style: DateStyle, lang: string | undefined): string {
  if (style === 'iso') return new Date(time).toISOString().replace(/T.*/, '')
  const make = () => new Intl.DateTimeFormat(localesOf(lang), {dateStyle: style, timeZone: 'UTC'})
  return dateFormats.get(`${style} ${lang}`, make).format(time)
}

/** The moment that a date, a timestamp or ISO text stands for. With no zone, text is in UTC. */
export function timeIn(value: unknown): number | undefined {
  let time = Number.NaN
  if (value instanceof Date) time = timeOf(value)
  else if (typeof value === 'number') time = new Date(value).getTime()
  else if (typeof value === 'string') time = readIso(value.trim())
  return Number.isNaN(time) ? undefined : time
}

function readIso(text: string): number {
  const [, day, clock = '00:00', hours = '+00', minutes = '00'] = iso.exec(text) ?? []
  // `Date` takes the 30th of February for a day in March.
  const exists = day && new Date(day).getUTCDate() === Number(day.slice(-2))
  return exists ? Date.parse(`${day}T${clock}${hours}:${minutes}`) : Number.NaN
}
