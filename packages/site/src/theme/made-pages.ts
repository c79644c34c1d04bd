// The pages that have no source.

import {wholePage} from '@emdd/core/internal'
import {escapeHtml} from '@emdd/util/html'
import {VFile} from 'vfile'
import type {Page} from '../pages/page.js'
import {fallbackName, indexName} from '../pages/plan.js'
import {divider, stylesheetName, titleToken} from './body.js'
import {finishPage} from './finish.js'
import type {LocalizedSite} from './localized-site.js'
import type {LocalizedSites} from './localized-sites.js'

export function fallbackPage(sites: LocalizedSites): string {
  const {words} = sites.localizedSiteOf(fallbackName).locale
  const link = `<p><a href="${sites.setting.site.base}">${escapeHtml(words.home)}</a></p>`
  return madePage(fallbackName, words.notFound, link, sites)
}

export function indexPage(
  {locale, name, navigation, pages, posts}: LocalizedSite,
  sites: LocalizedSites,
  summaryOf: (page: Page) => string
): string {
  const output = locale.folder + indexName
  const isBlog = posts.length > 0 && sites.posts.get(output)?.length === pages.length
  const contents = navigation.contents(sites.rootFrom(output), summaryOf)
  const languages = sites
    .languagesOf(output)
    .map(({label, url}) => `<li><h2><a href="${url}">${escapeHtml(label)}</a></h2></li>`)
  const lead = locale.description ? `<p>${escapeHtml(locale.description)}</p>\n` : ''
  const list = isBlog ? '' : contents || `<ul class="emdd-features">${languages.join('')}</ul>`
  return madePage(output, name, lead + list, sites)
}

export function madePage(
  output: string,
  title: string,
  content: string,
  sites: LocalizedSites
): string {
  const {lang} = sites.localizedSiteOf(output).locale
  const links = [sites.rootFrom(output) + stylesheetName]
  const file = new VFile({data: {docArgs: {title: titleToken, lang, links}}})
  const body = ['', '', `<h1>${escapeHtml(title)}</h1>\n${content}`, ''].join(divider)
  return finishPage(wholePage(body, file), {output, title, docArgs: {}, summary: ''}, sites)
}
