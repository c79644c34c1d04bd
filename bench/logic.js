import {fileURLToPath} from 'node:url'
import Markdoc from '@markdoc/markdoc'
import {renderSync} from 'emdd'
import {growth, race, ratio} from './measure.js'
import {heading, table, target} from './report.js'
import {repeat, spread} from './workloads.js'

export const variables = Object.fromEntries(
  Array.from({length: 20}, (_, n) => [`value${n}`, n % 2 ? n : `Text ${n}`])
)

export const languages = {
  emdd: {
    variable: (n) => `The value is @value${n}; in this release.`,
    condition: (n, page) =>
      `@if(test={value${n} == ${page}}):\nIt is **the same**.\n@else:\nIt differs.\n@end;`,
    render: (source) => String(renderSync(source, {variables}))
  },
  Markdoc: {
    variable: (n) => `The value is {% $value${n} %} in this release.`,
    condition: (n, page) =>
      `{% if equals($value${n}, ${page}) %}\nIt is **the same**.\n{% else /%}\nIt differs.\n{% /if %}`,
    render: (source) =>
      Markdoc.renderers.html(Markdoc.transform(Markdoc.parse(source), {variables}))
  }
}

/** No two pages have the same expressions. */
export function withLogic(document, page, {variable, condition}) {
  const blocks = Array.from({length: 20}, (_, n) =>
    n % 4 === 1 ? `${variable(n)}\n\n${condition(n, page)}` : variable(n)
  )
  return spread(document, blocks)
}

function againstMarkdoc(title, documents) {
  heading(title)
  const tasks = Object.entries(languages).map(([name, language]) => {
    const sources = documents.map((it, page) => withLogic(it, page, language))
    if (!language.render(sources[0]).includes('The value is Text 18 in'))
      throw new Error(`${name} did not fill in the variables`)
    return [name, () => sources.map((it) => language.render(it).length)]
  })
  const times = race(Object.fromEntries(tasks), {rounds: 11, warmUp: 3})
  table(times, 'emdd')
  target('times as fast as Markdoc', ratio(times.Markdoc, times.emdd), {atLeast: 1})
}

const rows = (count) =>
  `@data(name="stock")\n\`\`\`csv\nfruit,crates\n${repeat(count, (n) => `Fruit ${n},${n % 97}`, '\n')}\n\`\`\`\n
| Fruit | Crates | Kilos |\n| - | -: | -: |\n@each(of={sort(stock, 'crates')} as="row"):
| @row.fruit; | @row.crates; | @print(value={row.crates * 20}); |\n@end;`

export function logicWorkload(sets, node) {
  for (const [name, documents] of Object.entries(sets))
    againstMarkdoc(`20 variables and 5 conditions a file: ${name}`, documents)
  againstMarkdoc('500 pages with nothing but those', Array(500).fill(''))

  heading('A table from CSV')
  const time = growth(languages.emdd.render, rows(1000), rows(10_000))
  target('10,000 rows against 1,000', time, {atMost: 12})

  heading('Three nested loops over range(1, 1000), until they are refused')
  const {seconds, megabytes} = JSON.parse(
    node(fileURLToPath(new URL('nested-loops.js', import.meta.url)))
  )
  target('seconds', seconds, {atMost: 3})
  target('peak memory in MB', megabytes, {atMost: 512})
}
