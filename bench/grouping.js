import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import * as Plot from '@observablehq/plot'
import {renderSync} from 'emdd'
import {parseHTML} from 'linkedom'
import Papa from 'papaparse'
import {race, ratio} from './measure.js'
import {heading, table, target} from './report.js'
import {repeat} from './workloads.js'

const value = `@data(name="sales" src="./sales.csv" types="auto");
@let(regions={map(group(sales, 'region'), g => ({Region: g.key, Total: sum(g.items, r => r.crates * r.price)}))});

@chart(of={regions} type="bar" x="Region" y="Total");

@table(of={regions});
`

function byHand(path) {
  const {data} = Papa.parse(readFileSync(path, 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true
  })
  const totals = new Map()
  for (const {region, crates, price} of data)
    totals.set(region, (totals.get(region) ?? 0) + crates * price)
  const chart = Plot.plot({
    document: parseHTML('<html></html>').document,
    marks: [Plot.barY([...totals], {x: '0', y: '1'})]
  })
  return `${chart}<table>${[...totals].map((it) => `<tr><td>${it.join('<td>')}`).join('')}</table>`
}

export function groupingWorkload() {
  const root = mkdtempSync(join(tmpdir(), 'emdd-bench-'))
  const row = (n) =>
    `2025-03-${10 + (n % 19)},Region ${n % 8},Pears,${1 + (n % 97)},${12 + (n % 7)}.25`
  writeFileSync(
    join(root, 'sales.csv'),
    `day,region,fruit,crates,price\n${repeat(100_000, row, '\n')}\n`
  )
  const rendering = (trust) => () => renderSync({path: join(root, 'a.md'), value}, {trust, root})

  try {
    heading('Grouping and summing 100,000 rows into a table and a chart')
    const times = race(
      {
        emdd: rendering('full'),
        'emdd, sandbox': rendering('sandbox'),
        'Papa Parse': () => byHand(join(root, 'sales.csv'))
      },
      {rounds: 5}
    )
    table(times, 'Papa Parse')
    for (const name of ['emdd', 'emdd, sandbox'])
      target(`${name}: time against a plain loop`, ratio(times[name], times['Papa Parse']), {
        atMost: 3
      })
  } finally {
    rmSync(root, {recursive: true})
  }
}
