import {escapeHtml} from '@emdd/util/html'

export interface Head {
  title: string
  name: string
  description: string
  /** Whole URLs. */
  url: string | undefined
  image: string | undefined
  translations: Array<{lang: string; url: string}>
  isPost: boolean
  /** URLs from the page. */
  canonical: string | undefined
  script: string
  diagrams: string | undefined
  feed: string | undefined
  icon: string | undefined
}

/** The theme's elements for a page's head. `own` is what it has already, and that wins. */
export function headOf(head: Head, own: string): string {
  const meta = (attribute: string, name: string, content: string | undefined) =>
    content && !own.includes(`${attribute}="${name}"`)
      ? `<meta ${attribute}="${name}" content="${escapeHtml(content)}">\n`
      : ''
  const link = (rel: string, href: string | undefined, more = '') =>
    href && (more || !own.includes(`rel="${rel}"`))
      ? `<link rel="${rel}"${more} href="${escapeHtml(href)}">\n`
      : ''

  return [
    meta('name', 'description', head.description),
    meta('property', 'og:type', head.isPost ? 'article' : 'website'),
    meta('property', 'og:title', head.title),
    meta('property', 'og:description', head.description),
    meta('property', 'og:site_name', head.name),
    meta('property', 'og:url', head.url),
    meta('property', 'og:image', head.image),
    link('canonical', head.canonical),
    link('icon', head.icon),
    link('alternate', head.feed, ` type="application/atom+xml" title="${escapeHtml(head.name)}"`),
    ...head.translations.map(({lang, url}) => link('alternate', url, ` hreflang="${lang}"`)),
    // It blocks rendering, so that the reader's choice of colours holds from the first paint.
    `<script src="${head.script}"></script>\n`,
    head.diagrams && `<script src="${head.diagrams}" defer></script>\n`
  ].join('')
}
