import {escapeHtml} from '@emdd/util/html'
import type {Site} from '../config/site.js'
import type {Page} from '../pages/page.js'
import {isAnnounced, urlOf} from '../pages/plan.js'

export function sitemapOf(pages: Page[], site: Site): string {
  const entries = pages
    .filter(isAnnounced)
    .map(({output}) => `<url><loc>${escapeHtml(site.origin + urlOf(output, site))}</loc></url>\n`)

  return `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${entries.join('')}</urlset>
`
}
