// The pages that have no source.

import {wholePage} from '@emdd/core/internal'
import {escapeHtml} from '@emdd/util/html'
import {VFile} from 'vfile'
import type {Page} from '../pages/page.js'
import {fallbackName, indexName} from '../pages/plan.js'
import {divider, stylesheetName, titleStandIn} from './body.js'
import {finishPage} from './finish.js'
import type {Edition} from './localized-site.js'
import type {Editions} from './localized-sites.js'

export function fallbackPage(editions: Editions): string {
  const {words} = editions.editionOf(fallbackName).locale
  const link = `<p><a href="${editions.setting.site.base}">${escapeHtml(words.home)}</a></p>`
  return madePage(fallbackName, words.notFound, link, editions)
}

export function indexPage(
  {locale, name, navigation, pages, posts}: Edition,
  editions: Editions,
  summaryOf: (page: Page) => string
): string {
  const output = locale.folder + indexName
  const isBlog = posts.length > 0 && editions.posts.get(output)?.length === pages.length
  const contents = navigation.contents(editions.rootFrom(output), summaryOf)
  const languages = editions
    .languagesOf(output)
    .map(({label, url}) => `<li><h2><a href="${url}">${escapeHtml(label)}</a></h2></li>`)
  const lead = locale.description ? `<p>${escapeHtml(locale.description)}</p>\n` : ''
  const list = isBlog ? '' : contents || `<ul class="emdd-features">${languages.join('')}</ul>`
  return madePage(output, name, lead + list, editions)
}

export function madePage(
  output: string,
  title: string,
  content: string,
  editions: Editions
): string {
  const {lang} = editions.editionOf(output).locale
  const links = [editions.rootFrom(output) + stylesheetName]
  const file = new VFile({data: {docArgs: {title: titleStandIn, lang, links}}})
  const body = ['', '', `<h1>${escapeHtml(title)}</h1>\n${content}`, ''].join(divider)
  return finishPage(wholePage(body, file), {output, title, docArgs: {}, summary: ''}, editions)
}
