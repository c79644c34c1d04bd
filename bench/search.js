// How well a built site's search finds its own headings, and what a first search downloads.
// Usage: node bench/search.js BUILT_FOLDER [QUERY…]

import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {globSync} from 'tinyglobby'
import {sectionsOf} from '../packages/site/dist/search/text.js'
import {searchOf} from '../test/support/search.js'

const targets = {first: 0.95, bytes: 500_000}
const [folder, ...queries] = process.argv.slice(2)
const index = process.env.INDEX
const places = new Map()

for (const path of globSync('**/*.html', {cwd: folder, ignore: ['**/404.html']})) {
  const html = readFileSync(join(folder, path), 'utf8')
  // A page that the navigation lacks, such as a copy that serves as an index, is not searched.
  const url = /href="(?:\.\.\/)*([^"]*)" aria-current="page"/.exec(html)?.[1]
  if (url !== encodeURI(path) || !html.includes(`data-index="${index ?? 'index_'}"`)) continue

  for (const {id, heading} of sectionsOf(html).slice(1))
    places.set(heading, places.has(heading) ? undefined : `${url}#${encodeURIComponent(id)}`)
}

const once = [...places].filter(([heading, url]) => heading && url)
const {find} = searchOf(folder, index)
let first = 0
let most = 0

/** With a pause after each key, which is the worst case. */
async function bytesFor(query) {
  const fresh = searchOf(folder, index)
  for (let end = 1; end <= query.length; end++) await fresh.find(query.slice(0, end))
  return [...fresh.loaded.values()].reduce((a, b) => a + b)
}

for (const [at, [heading, url]] of once.entries()) {
  const [best] = await find(heading, 1)
  if (best?.url === url) first++
  if (at % 20 > 0) continue
  const fresh = searchOf(folder, index)
  await fresh.find(heading)
  most = Math.max(
    most,
    [...fresh.loaded.values()].reduce((a, b) => a + b)
  )
}

console.log(
  `first for ${((100 * first) / once.length).toFixed(1)}% of ${once.length} headings (target ${100 * targets.first}%)`
)
console.log(
  `largest first download of each 20th: ${Math.round(most / 1000)} kB (target ${targets.bytes / 1000})`
)

for (const query of queries) {
  const urls = (await find(query, 4)).map(({url}) => decodeURIComponent(url))
  console.log(
    `${query} (${Math.round((await bytesFor(query)) / 1000)} kB key by key): ${urls.join('  ')}`
  )
}
