// The part of a page that needs no other page. `Theme` finishes it once all titles are known.

import type {ThemeSettings} from '@emdd/core/internal'
import {headingsInHtml, isOwnHeading} from '@emdd/util/html'
import {placeOfDocArg} from 'remark-emdd/internal'
import {localeOf} from '../config/locales.js'
import type {Site} from '../config/site.js'
import type {Page} from '../pages/page.js'
import type {PageTheme, RenderedPage} from '../render/page-theme.js'
import {withoutReferences} from '../render/references.js'
import {excerptOf} from '../search/text.js'
import {contentOf} from './parts/content.js'
import {heroOf, isHome, nameOfHero, withoutTags} from './parts/hero.js'
import {outlineOf} from './parts/outline.js'
import {bylineOf, readDate} from './posts.js'

/** A page as it waits in the staging folder. Strings are HTML, but for `lang`. */
export interface Staged extends Pick<RenderedPage, 'shell' | 'surroundings'> {
  lang: string
  hero: string
  content: string
  outline: string
}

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

export const pageTheme: PageTheme = {labelsAndColorsFor, isHome, nameOfHero, bodyFor}

function labelsAndColorsFor({output}: Page, {locales}: Site): ThemeSettings {
  return {labels: localeOf(output, locales).words, colors}
}

function bodyFor(html: string, rendered: RenderedPage) {
  const {page, site, docArgs, opening, links, file, shell, surroundings} = rendered
  const {lang, words} = localeOf(page.output, site.locales)
  const headings = headingsInHtml(html).headings.filter(isOwnHeading)
  const hasTitle = headings.some(({depth}) => depth === 1)
  const hero = isHome(docArgs)
    ? links.rewrite(
        heroOf(site.compat?.generator.hasHtmlInHero ? withoutTags(docArgs) : docArgs, hasTitle),
        page.path
      )
    : ''
  const title = hasTitle || hero.includes('<h1') ? '' : opening.given
  const byline = bylineOf({path: page.path, docArgs}, lang)

  const dates = {
    date: 'the page is no post',
    ...(site.configuration.lastUpdated && {lastUpdated: 'the page shows none'})
  }

  for (const [name, outcome] of Object.entries(dates)) {
    const value = docArgs[name]
    if (!value || readDate(value) || (name !== 'date' && value === true)) continue
    const reason = `This \`${name}\` cannot be read, so ${outcome}. Write it as \`2024-05-31\`.`
    const place = placeOfDocArg(file, name)
    file.message(reason, {place, ruleId: 'invalid-date', source: 'emdd'}).fatal = false
  }

  const staged: Staged = {
    shell,
    surroundings,
    lang: String(docArgs.lang || lang),
    hero,
    content: contentOf(html, {headings, title, byline, words}),
    outline: hero ? '' : outlineOf(headings)
  }

  return {
    staged: JSON.stringify(staged),
    excerpt: withoutReferences(excerptOf(hero + html)),
    isHome: hero !== '',
    isBlank: site.compat !== undefined && !hero && !/(?:^|>)\s*[^\s<]|<img/.test(html)
  }
}
