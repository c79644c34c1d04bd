import {type Call, type Doc, definePlugin, html} from 'remark-emdd'
import {modules} from '#modules'
import {type Drawing, drawingStyle, type Point} from '../features/drawing.js'
import {givenAny, languageOf, refuse} from './form.js'
import {onceLoaded} from './once-loaded.js'
import {columnOf, rowsOf, textOf} from './rows.js'

interface Args {
  of: unknown
  type: Drawing['type']
  x: string
  y: string
  series: string | undefined
  title: string | undefined
}

/** More would be neither readable nor small. */
const [mostBars, mostSeries, mostPoints] = [200, 10, 20_000]

const shapes = ['svg', 'g', 'path', 'rect', 'circle', 'line', 'text', 'tspan']
const geometry =
  'x y x1 x2 y1 y2 cx cy dx dy r rx d viewBox transform role ariaLabel ariaHidden fontSize fontWeight textAnchor fillOpacity strokeOpacity strokeWidth strokeLineCap strokeLineJoin'
/** No address, so a drawing loads nothing. */
const paint = /^(?:none|currentColor|#[\da-f]{6})$/
const attributes = [
  // Markdown's raw HTML is sanitised by the names as they are written.
  ...geometry
    .split(' ')
    .flatMap((it) => [it, it.toLowerCase(), it.replace(/(?<!Line)(?=[A-Z])/g, '-').toLowerCase()]),
  ...([
    ['fill', paint],
    ['stroke', paint],
    ['style', drawingStyle]
  ] as Array<[string, RegExp | string]>)
]
const needed = {
  tagNames: shapes,
  attributes: Object.fromEntries(shapes.map((it) => [it, attributes]))
}

export const chart = definePlugin({
  name: 'chart',
  description: 'Draws a chart of a list of rows',
  body: 'none',
  commonName: givenAny('of', 'series'),
  parameters: {
    of: {type: 'any', required: true, description: 'The rows'},
    type: {type: ['bar', 'line', 'area', 'point'], default: 'bar'},
    x: {
      type: 'string',
      required: true,
      description: 'The column of names, dates or numbers along the bottom'
    },
    y: {type: 'string', required: true, description: 'The column of numbers'},
    series: {type: 'string', description: 'The column that gives each colour'},
    title: {type: 'string', description: 'Shown above the chart'}
  },
  transform(call, doc) {
    const drawing = drawingOf(call, doc)
    if (!drawing) return undefined
    doc.allow(needed)
    return onceLoaded(
      modules.plot,
      ({draw}) => html`<div class="chart">${html(draw(drawing))}</div>`
    )
  },
  check: (call, doc) => void drawingOf(call, doc)
})

function drawingOf(call: Call<Args>, doc: Doc): Drawing | undefined {
  const {type, x, y, series, title} = call.args
  const rows = rowsOf(call, doc)
  const names = columnOf(rows, x, doc)
  // An empty cell is a gap, and no zero.
  const heights = doc.evaluate('map(values, it => round(it, 20))', {
    values: columnOf(rows, y, doc)
  }) as unknown[]
  const groups = series === undefined ? [] : columnOf(rows, series, doc).map(textOf)
  const places = placesOf(names, type, doc)
  const points = places.flatMap((place, index): Point[] => {
    const height = heights[index]
    return place === undefined
      ? []
      : [
          {
            x: place,
            y: typeof height === 'number' ? height : Number.NaN,
            series: groups[index] ?? ''
          }
        ]
  })

  if (points.every((it) => Number.isNaN(it.y)))
    return void doc.warn('This chart has no values, so it is left out.', {argument: 'of'})
  const tooMany = (argument: string, count: number, most: number, what: string) =>
    count > most &&
    refuse(
      doc,
      argument,
      `This chart would have ${count} ${what}, and ${most} are the most that can be read. Sum the rows up first, with \`group\`.`
    )
  tooMany('of', points.length, mostPoints, 'points')
  tooMany('series', new Set(groups).size, mostSeries, 'colours')
  tooMany(
    'x',
    new Set(points.flatMap((it) => (typeof it.x === 'string' ? it.x : []))).size,
    mostBars,
    'names'
  )
  return {type, points, labels: {x, y, series, title}, lang: languageOf(doc)}
}

/** Dates and numbers stand on a scale. Anything else is a name, and so is the number of a bar. */
function placesOf(
  values: unknown[],
  type: Drawing['type'],
  doc: Doc
): Array<Point['x'] | undefined> {
  const filled = values.filter((it) => textOf(it).trim())
  const read = (expression: string) =>
    doc.evaluate(`map(values, it => ${expression})`, {values}) as unknown[]
  const isDate = (it: unknown) =>
    it instanceof Date ||
    /^(?:\d{4}-\d\d(?:$|-)|\d{4}[/.]\d\d?[/.]\d|\d\d?[./-]\d\d?[./-]\d{4}|\d\d? [a-z]{3,9} \d{4}|[a-z]{3,9} \d\d?, \d{4})/i.test(
      textOf(it)
    )

  if (filled.every(isDate))
    return read("date(it, 'iso')").map((day, index) => {
      const written = textOf(values[index])
      // The hours of one day must not fall together.
      return day
        ? new Date(
            /^[\d-]{10}[T ]\d\d:\d\d/.test(written)
              ? `${written.replace(' ', 'T').replace(/Z$|[-+]\d\d:?\d\d$/, '')}Z`
              : String(day)
          )
        : undefined
    })

  const isNumber = (it: unknown) => /^\s*-?\d+(?:\.\d+)?(?:e[-+]?\d+)?\s*$/.test(textOf(it))
  if (type !== 'bar' && filled.every(isNumber))
    return values.map((it) => (textOf(it).trim() ? Number(it) : undefined))
  return values.map(textOf)
}
