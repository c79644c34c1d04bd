import {escapeHtml} from '@emdd/util/html'
import type {Site} from '../config/site.js'
import {urlOf} from '../pages/plan.js'

export interface Address {
  output: string
  /** The day of its last change. */
  updated?: string | undefined
}

/** The protocol allows no more in one file. */
const mostInFile = 50_000

/** `sitemap.xml`, which for a large site lists further files. */
export function sitemapsOf(addresses: Address[], site: Site): Map<string, string> {
  const entry = (name: string, {output, updated}: Address) =>
    `<${name}><loc>${escapeHtml(site.origin + urlOf(output, site))}</loc>${updated ? `<lastmod>${updated}</lastmod>` : ''}</${name}>\n`
  const file = (
    root: string,
    name: string,
    some: Address[]
  ) => `<?xml version="1.0" encoding="UTF-8"?>
<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${some.map((it) => entry(name, it)).join('')}</${root}>
`
  if (addresses.length <= mostInFile)
    return new Map([['sitemap.xml', file('urlset', 'url', addresses)]])
  const files = new Map<string, string>()

  for (let start = 0; start < addresses.length; start += mostInFile)
    files.set(
      `sitemap-${files.size + 1}.xml`,
      file('urlset', 'url', addresses.slice(start, start + mostInFile))
    )
  const parts = Array.from(files.keys(), (output) => ({output}))
  return files.set('sitemap.xml', file('sitemapindex', 'sitemap', parts))
}
