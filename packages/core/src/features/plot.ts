import {escapeHtml} from '@emdd/util/html'
import * as Plot from '@observablehq/plot'
import {parseHTML} from 'linkedom'
import {type Drawing, drawingStyle, type Point} from './drawing.js'

// Narrow, so that its text can still be read when a phone scales it down.
const [width, fontSize, lineHeight] = [480, 14, 21]
/** Each has a contrast of at least 3 to white and to the theme's dark. */
const colors = [
  '#3f72d8',
  '#c97a0a',
  '#2f9461',
  '#d9503f',
  '#9467d6',
  '#1794a8',
  '#cc5aa0',
  '#8f8a1c',
  '#9c6b4e',
  '#7f8794'
]
const day = 86_400_000

/** Nothing here can measure text. */
const widthOf = (text: string) =>
  [...text].reduce((sum, it) => sum + (it > '\u2e7f' ? 1 : 0.6), 0) * fontSize
const widest = (texts: string[]) => Math.max(0, ...texts.map(widthOf))
/** Long names mostly differ at their start or at their end. */
const shortened = (text: string, most = 22) =>
  [...text].length > most
    ? [...text].toSpliced(most - 8, [...text].length - most + 1, '…').join('')
    : text

/** Static SVG, in the colour of the text around it. */
export function draw(given: Drawing): string {
  const drawing = {...given, points: totalsOf(given)}
  const {document} = parseHTML('<!doctype html><html></html>')
  const {type, points, labels} = drawing
  const {title, x, y} = labels
  const series = labels.series === undefined ? [''] : [...new Set(points.map((it) => it.series))]
  const above = heading(title, labels.series === undefined ? [] : series)
  const heights = points.map((it) => Math.abs(it.y) || 0)
  const formatY = numberFormat(
    drawing.lang,
    heights.some((it) => it >= 1e5)
  )
  const marginLeft =
    20 +
    widest(
      [formatY(-Math.max(...heights) * 1.1).replace(/[.,]\d{4,}/, '.00')].map((it) =>
        it.slice(0, 7)
      )
    )
  const axis = axisOf(drawing, width - marginLeft - 16)
  const marginTop = above.height + 28

  const svg = Plot.plot({
    document,
    width,
    height: marginTop + 210 + axis.height,
    marginTop,
    marginLeft,
    marginRight: 16,
    marginBottom: axis.height,
    x: {label: x, labelAnchor: 'center', labelArrow: 'none', ...axis.scale},
    y: {axis: null, nice: true, zero: type !== 'point'},
    color: {domain: series, range: colors},
    marks: [
      Plot.gridY({ticks: 5, strokeOpacity: 0.15}),
      Plot.axisY({ticks: 5, tickSize: 0, tickFormat: formatY, label: null}),
      Plot.text([y], {frameAnchor: 'top-left', dx: -marginLeft, dy: -24, fontWeight: 600}),
      ...marksOf(drawing, axis.scale.type === 'band'),
      ...above.marks.map((mark) => mark(-marginLeft, -marginTop))
    ]
  }) as unknown as Svg

  svg.querySelector('style')?.remove()
  for (const it of svg.querySelectorAll('g'))
    for (const name of ['aria-label', 'aria-hidden', 'font-variant']) it.removeAttribute(name)
  for (const name of ['class', 'font-family', 'xmlns', 'xmlns:xlink']) svg.removeAttribute(name)
  const kind = `${type.charAt(0).toUpperCase()}${type.slice(1)} chart`
  const name = title ?? (drawing.lang.startsWith('en') ? `${kind} of ${y} by ${x}` : `${y} / ${x}`)
  for (const [key, value] of Object.entries({
    role: 'img',
    'aria-label': name,
    'font-size': String(fontSize),
    style: drawingStyle
  }))
    svg.setAttribute(key, value)
  return serialise(svg)
}

/** A bar or a line has one height at each place, which is the total of its rows there. An area needs one at every place. */
function totalsOf({type, points}: Drawing): Point[] {
  if (type === 'point') return points
  const totals = new Map<string, Point>()
  const places = new Map(points.map(({x}) => [keyOf(x), x]))

  for (const point of points) {
    const key = JSON.stringify([keyOf(point.x), point.series])
    const {y = Number.NaN} = totals.get(key) ?? {}
    totals.set(key, {...point, y: Number.isNaN(y) ? point.y : y + (point.y || 0)})
  }

  if (type !== 'area') return [...totals.values()]

  return [...new Set(points.map((it) => it.series))].flatMap((series) =>
    Array.from(places, ([key, x]) => totals.get(JSON.stringify([key, series])) ?? {x, y: 0, series})
  )
}

function marksOf({type, points}: Drawing, isBand: boolean): Plot.Markish[] {
  const place = {x: (it: Point) => (isBand ? keyOf(it.x) : it.x), y: 'y'}
  // Names keep the order of their rows.
  const sorted =
    typeof points[0]?.x === 'string' ? points : points.toSorted((a, b) => Number(a.x) - Number(b.x))
  const dots = Plot.dot(points, {...place, fill: 'series', r: type === 'point' ? 3.5 : 2.5})
  if (type === 'point') return [dots]
  if (type === 'bar') return [Plot.barY(points, {...place, fill: 'series'}), Plot.ruleY([0])]
  if (type === 'area')
    return [
      Plot.areaY(sorted, {...place, z: 'series', fill: 'series', fillOpacity: 0.85}),
      Plot.ruleY([0])
    ]
  return [
    Plot.ruleY([0]),
    Plot.lineY(sorted, {...place, z: 'series', stroke: 'series', strokeWidth: 2}),
    points.length <= 60 ? dots : null
  ]
}

function keyOf(x: Point['x']): string | number {
  return x instanceof Date ? x.getTime() : x
}

function axisOf(
  {type, points, lang}: Drawing,
  room: number
): {scale: Plot.ScaleOptions & Plot.AxisOptions; height: number} {
  const [first] = points
  const isTime = first?.x instanceof Date
  const formatTime = timeFormat(
    lang,
    points.map(({x}) => Number(x))
  )

  if (typeof first?.x === 'number') {
    const isWhole = points.every(({x}) => Number.isInteger(x))
    const format = numberFormat(lang, false, !points.every(({x}) => Number(x) < 3000))
    return {
      scale: {
        ticks: 6,
        inset: 8,
        tickFormat: (it: number) => (isWhole && it % 1 ? '' : format(it))
      },
      height: 44
    }
  }

  if (isTime && type !== 'bar') {
    // Ticks between two days would repeat their labels.
    const all = withGaps([...new Set(points.map(({x}) => Number(x)))])
    const isFew = all.length < 5
    const ticks = isFew ? all.map((it) => new Date(it)) : 4
    return {scale: {type: 'utc', ticks, inset: 14, tickFormat: formatTime}, height: 44}
  }

  const keys = [...new Set(points.map(({x}) => keyOf(x)))]
  const domain = isTime ? withGaps(keys.map(Number)) : keys
  const format = (it: string | number) => (isTime ? formatTime(Number(it)) : shortened(String(it)))
  const size = widest(domain.map(format)) + 6
  const isTurned = !isTime && size * domain.length > room
  const every = Math.ceil(((isTurned ? lineHeight : size) * domain.length) / room)
  const ticks = domain.filter((_, index) => index % every === 0)

  return {
    scale: {
      type: type === 'bar' ? 'band' : 'point',
      domain,
      ticks,
      tickFormat: format,
      tickRotate: isTurned ? -50 : 0,
      padding: type === 'bar' ? 0.25 : 0.5
    },
    height: isTurned ? size * 0.8 + 40 : 44
  }
}

/** Bars stand on a time axis too, so a year, a month or a day with no row keeps its place. */
function withGaps(times: number[]): number[] {
  const sorted = times.toSorted((a, b) => a - b)
  const unit = unitOf(times)
  const all =
    unit === 'hour'
      ? []
      : Plot.utcInterval(unit).range(new Date(sorted[0] ?? 0), new Date((sorted.at(-1) ?? 0) + 1))
  return all.length > 0 && all.length <= Math.min(400, times.length * 3) ? all.map(Number) : sorted
}

function unitOf(times: number[]): 'year' | 'month' | 'day' | 'hour' {
  const dates = times.map((it) => new Date(it))
  if (times.some((it) => it % day !== 0)) return 'hour'
  if (dates.some((it) => it.getUTCDate() !== 1)) return 'day'
  return dates.some((it) => it.getUTCMonth() !== 0) || times.length < 2 ? 'month' : 'year'
}

function timeFormat(lang: string, times: number[]): (time: number | Date) => string {
  const span = (Math.max(...times) - Math.min(...times)) / day
  const unit = unitOf(times)
  const parts: Intl.DateTimeFormatOptions =
    unit === 'year' || span > 2000
      ? {year: 'numeric'}
      : unit === 'month' || span > 200
        ? {month: 'short', year: 'numeric'}
        : {month: 'short', day: 'numeric', ...(unit === 'hour' && span < 4 && {hour: 'numeric'})}
  return (time) => new Date(time).toLocaleString(localesOf(lang), {...parts, timeZone: 'UTC'})
}

function numberFormat(
  lang: string,
  isCompact: boolean,
  useGrouping = true
): (value: number) => string {
  return new Intl.NumberFormat(localesOf(lang), {
    notation: isCompact ? 'compact' : 'standard',
    maximumSignificantDigits: 4,
    useGrouping
  }).format
}

function localesOf(lang: string): string[] {
  return /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(lang) ? [lang, 'en'] : ['en']
}

/** The title and the legend. Plot's own are HTML, which would need a stylesheet. Each mark takes the offset of the corner. */
function heading(title: string | undefined, series: string[]) {
  const marks: Array<(dx: number, dy: number) => Plot.Markish> = []
  const at = (x: number, y: number) => (dx: number, dy: number) =>
    ({frameAnchor: 'top-left', dx: dx + x, dy: dy + y}) as const
  let [left, top] = [0, 2]

  if (title) {
    const place = at(0, top)
    marks.push((...corner) =>
      Plot.text([title], {...place(...corner), fontSize: 16, fontWeight: 700, lineWidth: 25})
    )
    top += Math.ceil((widthOf(title) * 1.25) / width) * lineHeight + 6
  }

  for (const [index, name] of series.entries()) {
    const size = widthOf(shortened(name, 40)) + 30
    if (left > 0 && left + size > width) [left, top] = [0, top + lineHeight]
    const [swatch, label] = [at(left + 6, top + 6), at(left + 16, top)]
    marks.push((...corner) => [
      Plot.dot([0], {...swatch(...corner), r: 5, fill: colors[index]}),
      Plot.text([shortened(name, 40)], label(...corner))
    ])
    left += size
  }

  return {marks, height: top + (series.length > 0 ? lineHeight + 2 : 0)}
}

/** As much of the DOM as is used here. Node has no types for it. */
interface Svg extends Drawn {
  querySelector(selector: string): Svg | null
  querySelectorAll(selector: string): Iterable<Svg>
  setAttribute(name: string, value: string): void
  removeAttribute(name: string): void
  remove(): void
}

interface Drawn {
  nodeType: number
  localName?: string
  textContent: string | null
  attributes?: Iterable<{name: string; value: string}>
  childNodes: Iterable<Drawn>
}

/** With all text escaped here, and coordinates no finer than can be seen. */
function serialise({nodeType, localName, textContent, attributes = [], childNodes}: Drawn): string {
  if (nodeType === 3) return escapeHtml(textContent ?? '')
  const rounded = (name: string, value: string) =>
    name === 'aria-label' ? value : value.replace(/(\.\d\d)\d+(?![\de])/g, '$1')
  const written = Array.from(
    attributes,
    ({name, value}) => ` ${name}="${escapeHtml(rounded(name, value))}"`
  )
  return `<${localName}${written.join('')}>${Array.from(childNodes, serialise).join('')}</${localName}>`
}
