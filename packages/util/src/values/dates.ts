// Dates as spreadsheets and front matter have them.

export type DayOrder = 'DD/MM/YYYY' | 'MM/DD/YYYY'

export interface Moment {
  /** As it was written, whatever its zone, such as `2025-03-31`. */
  day: string
  /** In milliseconds since 1970. With no zone it is in UTC. */
  time: number
}

const months =
  'january february march april may june july august september october november december'.split(' ')
const clock =
  /(?:T|,? +)(\d\d?):(\d\d(?::\d\d(?:\.\d+)?)?) ?([ap]m)? ?(?:Z|UTC|([-+]\d\d)(?::?(\d\d))?)?$/i
const withSlashes = /^(\d\d?)[/-](\d\d?)[/-](\d{4})$/
const forms = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<year>\d{4})-(?<month>\d\d)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/,
  /^(?<day>\d\d?)\.?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/i
]

/** The moments that a text may mean. `03/04/2025` has two, with the day first and then the month, unless `order` is given. */
export function momentsOf(given: string, order?: DayOrder): Moment[] {
  const text = given.trim()
  if (text.length > 60) return []
  const [written = '', hour = '0', minutes = '00', half, zone = '+00', zoneMinutes = '00'] =
    clock.exec(text) ?? []
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  const date = text.slice(0, text.length - written.length)

  return daysOf(date, order).flatMap((day) => {
    const time = Date.parse(`${day}T${padded(hours)}:${minutes}${zone}:${zoneMinutes}`)
    // `Date` takes the 30th of February for a day in March.
    return new Date(day).getUTCDate() === Number(day.slice(-2)) && !Number.isNaN(time)
      ? {day, time}
      : []
  })
}

/** The order that a column's dates with slashes show, if they all allow just one. */
export function orderOfColumn(texts: string[]): DayOrder | undefined {
  const slashed = texts.filter((it) => /^\s*\d\d?[/-]\d\d?[/-]\d{4}/.test(it))
  const [only, other] = (['DD/MM/YYYY', 'MM/DD/YYYY'] as const).filter((order) =>
    slashed.every((it) => momentsOf(it, order).length > 0)
  )
  return other ? undefined : only
}

function daysOf(date: string, order: DayOrder | undefined): string[] {
  const [, first, second, last] = withSlashes.exec(date) ?? []

  if (first && second) {
    const [dayFirst, monthFirst] = [
      `${last}-${padded(second)}-${padded(first)}`,
      `${last}-${padded(first)}-${padded(second)}`
    ]
    return order
      ? [order === 'DD/MM/YYYY' ? dayFirst : monthFirst]
      : [...new Set([dayFirst, monthFirst])]
  }

  for (const form of forms) {
    const {year, month = '', day = '1'} = form.exec(date)?.groups ?? {}
    if (year)
      return [
        `${year}-${padded(Number(month) || months.findIndex((it) => it.startsWith(month.toLowerCase())) + 1)}-${padded(day)}`
      ]
  }

  return []
}

function padded(number: string | number): string {
  return String(number).padStart(2, '0')
}
