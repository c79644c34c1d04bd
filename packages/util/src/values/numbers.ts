// Numbers as spreadsheets save them.

export type DecimalMark = '.' | ','

/** What a text is with each decimal mark, written as JavaScript reads it. */
export interface NumberReadings extends Partial<Record<DecimalMark, `${number}`>> {
  /** A currency's sign, or `%`. */
  unit?: string
  hasGroups?: boolean
}

const plain = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i
const withUnit = /^([-+]?)(\p{Sc}?)\s?([-+]?)([\d.,][\d.,\s'’]{0,80}?)\s?(\p{Sc}|%|)$/u
/** With a decimal point. The second is how India groups. */
const grouped = /^[1-9](?:\d{0,2}([,\s'’])\d{3}(?:\1\d{3})*|\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/

export function readingsOfNumber(given: string): NumberReadings {
  // Accountants put a negative amount in parentheses.
  const text = given
    .trim()
    .replace('\u2212', '-')
    .replace(/^\((?=.*[.,\p{Sc}])([^()-]+)\)$/u, '-$1')
  if (/^[-+]?\d+$/.test(text)) return {'.': text as `${number}`, ',': text as `${number}`}
  if (plain.test(text) && !/^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(text))
    return {'.': text as `${number}`}
  const [, first = '', before = '', second = '', digits = '', after = ''] =
    withUnit.exec(text) ?? []
  if (!digits || (first && second) || (before && after)) return {}
  const read = (it: string) =>
    plain.test(it) || grouped.test(it)
      ? (`${first}${second}${it.replace(/[^\d.]/g, '')}` as `${number}`)
      : undefined
  const swapped = digits.replace(/[.,]/g, (it) => (it === '.' ? ',' : '.'))
  const [point, comma] = [read(digits), /^,|,$/.test(digits) ? undefined : read(swapped)]
  const hasGroups =
    point && comma ? point === comma && /\D/.test(digits) : grouped.test(point ? digits : swapped)
  return {...(point && {'.': point}), ...(comma && {',': comma}), unit: before + after, hasGroups}
}

/** With no `mark`, `1.200` has a decimal point, and `1,200` and `1.200 €` are not read. */
export function numberText(readings: NumberReadings, mark?: DecimalMark): `${number}` | undefined {
  if (mark) return readings[mark]
  const {'.': point, ',': comma} = readings
  return point &&
    comma &&
    point !== comma &&
    (!point.includes('.') || /\p{Sc}/u.test(readings.unit ?? ''))
    ? undefined
    : (point ?? comma)
}

/** The one decimal mark that a column's texts show, or else the indexes of two that disagree. */
export function markOfColumn(
  column: Array<NumberReadings | undefined>
): DecimalMark | undefined | [comma: number, point: number] {
  const only = (mark: DecimalMark) =>
    column.findIndex((it) => it?.[mark] && !it[mark === '.' ? ',' : '.'])
  const [point, comma] = [only('.'), only(',')]
  if (comma === -1) return point === -1 ? undefined : '.'
  if (point !== -1) return [comma, point]
  // `1.200` is 1200 only where another cell shows that points group.
  const doubtful = column.findIndex((it) => it?.['.']?.includes('.') && it[','])
  return doubtful === -1 || column.some((it) => it?.hasGroups && !it['.']) ? ',' : [comma, doubtful]
}
