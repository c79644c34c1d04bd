// The part of a page that needs no other page. `Theme` finishes it once all titles are known.

import type {ThemeSettings} from '@emdd/core/internal'
import {escapeHtml, type HtmlHeading, headingsInHtml, isOwnHeading} from '@emdd/util/html'
import {placeOfDocArg} from 'remark-emdd/internal'
import {localeOf} from '../config/locales.js'
import type {Site} from '../config/site.js'
import {urlBetween} from '../files/paths.js'
import type {Page} from '../pages/page.js'
import type {PageTheme, RenderedPage} from '../render/page-theme.js'
import {withoutReferences} from '../render/references.js'
import {excerptOf} from '../search/text.js'
import {heroOf, isHome, nameOfHero} from './home.js'
import {bylineOf, readDate} from './posts.js'

export const stylesheetName = 'emdd-theme.css'
/** Noncharacters, which no document has. The first stands before the outline, and around the content. */
export const divider = '<!--\uFDED-->'
export const titleToken = '\uFDEC'

/** GitHub's colours, but for those that have too little contrast on a panel or a marked line. */
const colors = {
  'github-light': {
    '#d73a49': '#b31d28',
    '#6a737d': '#586069',
    '#e36209': '#a04100',
    '#22863a': '#176f2c'
  },
  'github-dark': {'#6a737d': '#a0a9b4', '#f97583': '#ff8a96'}
}

export const pageTheme: PageTheme = {labelsAndColorsFor, isHome, nameOfHero, bodyFor, argumentsFor}

function labelsAndColorsFor({output}: Page, {locales}: Site): ThemeSettings {
  return {labels: localeOf(output, locales).words, colors}
}

/** The page's own stylesheets come after the theme's, so that they win. */
function argumentsFor(
  {path, output}: Page,
  {locales}: Site,
  docArgs: Record<string, unknown>
): Record<string, unknown> {
  return {
    ...docArgs,
    lang: docArgs.lang || localeOf(output, locales).lang,
    title: typeof docArgs.title === 'string' ? titleToken : docArgs.title,
    links: [urlBetween(path, stylesheetName), docArgs.links ?? []].flat()
  }
}

function bodyFor(content: string, {page, site, docArgs, opening, links, file}: RenderedPage) {
  const locale = localeOf(page.output, site.locales)
  const headings = headingsInHtml(content).headings.filter(isOwnHeading)
  const hasTitle = headings.some(({depth}) => depth === 1)
  const hero = isHome(docArgs) ? links.rewrite(heroOf(docArgs, hasTitle), page.path) : ''
  const title =
    opening.given && !hasTitle && !hero.includes('<h1')
      ? `<h1>${escapeHtml(opening.given)}</h1>\n`
      : ''
  const byline = bylineOf({path: page.path, docArgs}, locale.lang)
  const main =
    hero +
    title +
    withTaskLabels(withPermalinks(content, headings, locale.words.permalink), locale.words.task)
  const bylineAt = byline ? (/<\/h1>\n?|$/.exec(main) as RegExpExecArray) : undefined
  const at = bylineAt?.[0] ? bylineAt.index + bylineAt[0].length : 0

  if (docArgs.date && !readDate(docArgs.date)) {
    const reason = 'This `date` cannot be read, so the page is no post. Write it as `2024-05-31`.'
    const place = placeOfDocArg(file, 'date')
    file.message(reason, {place, ruleId: 'invalid-date', source: 'emdd'}).fatal = false
  }

  const parts = [hero ? '' : outlineOf(headings), main.slice(0, at) + byline + main.slice(at)]
  return {
    html: ['', ...parts, ''].join(divider),
    excerpt: withoutReferences(excerptOf(hero + content)),
    isHome: hero !== ''
  }
}

function withTaskLabels(html: string, label: string): string {
  const box = /(?<=<li class="task-list-item">(?:\n<p>)?<input )(?=type="checkbox")/g
  return html.includes('task-list-item')
    ? html.replace(box, () => `aria-label="${escapeHtml(label)}" `)
    : html
}

function withPermalinks(html: string, headings: HtmlHeading[], label: string): string {
  let linked = ''
  let done = 0
  let isInLink = false

  for (const {id, contentEnd} of headings) {
    const before = html.slice(done, contentEnd)
    const [opened, closed] = [before.lastIndexOf('<a '), before.lastIndexOf('</a>')]
    if (opened !== closed) isInLink = opened > closed
    const link = `<a class="emdd-permalink" href="${hrefOf(id ?? '')}" aria-label="${escapeHtml(label)}"></a>`
    linked += id && !isInLink ? before + link : before
    done = contentEnd
  }

  return linked + html.slice(done)
}

function outlineOf(headings: HtmlHeading[]): string {
  // The first heading is the title, unless others are as high.
  const [first, ...rest] = headings
  const sections = first && rest.every(({depth}) => depth > first.depth) ? rest : headings
  const top = sections.reduce((least, {depth}) => Math.min(least, depth), 6)
  const items = sections
    .filter(({depth, id, label}) => id && label.trim() && depth <= top + 1)
    .map(({depth, id = '', label}) => {
      const link = `<a href="${hrefOf(id)}">${escapeHtml(label)}</a>`
      return `<li${depth > top ? ' class="deeper"' : ''}>${link}</li>`
    })

  return items.length > 0 ? `<ul>\n${items.join('\n')}\n</ul>` : ''
}

function hrefOf(id: string): string {
  return `#${escapeHtml(encodeURIComponent(id.replace(/\p{Cs}/gu, '\uFFFD')))}`
}
