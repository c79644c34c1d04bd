// The pages that have no source.

import {posix} from 'node:path'
import {wholePage} from '@emdd/core/internal'
import {escapeHtml} from '@emdd/util/html'
import {VFile} from 'vfile'
import {encodePath} from '../files/paths.js'
import type {Page} from '../pages/page.js'
import {fallbackName, indexName} from '../pages/plan.js'
import type {Surroundings} from '../render/surroundings.js'
import {nameOf} from './entries.js'
import {finishPage} from './finish.js'
import type {LocalizedSite} from './localized-site.js'
import type {LocalizedSites} from './localized-sites.js'
import {listOfPosts, type Post} from './posts.js'
import {tagsFolder} from './tags.js'

export interface MadePage {
  output: string
  title: string
  /** The HTML below its title. */
  content(): string
}

type Describe = (page: Page) => Omit<Post, 'date'>

export function* madePagesOf(sites: LocalizedSites, describe: Describe): Iterable<MadePage> {
  for (const localized of sites.byLocale.values()) {
    const {folder, words} = localized.locale
    const home = sites.setting.site.base + encodePath(folder)
    const link = `<p><a href="${home}">${escapeHtml(words.home)}</a></p>`
    const content = () => contentsOf(localized, sites, describe)
    yield {output: folder + fallbackName, title: words.notFound, content: () => link}
    yield {output: folder + indexName, title: localized.name, content}
    yield* tagPagesOf(localized, sites, describe)
  }

  for (const output of sites.posts.keys()) {
    const folder = posix.dirname(output)
    if (!sites.outputs.has(`${folder}.html`))
      yield {output, title: nameOf(folder), content: () => ''}
  }
}

export function finishMadePage(
  {output, title, content}: MadePage,
  surroundings: Surroundings,
  sites: LocalizedSites
): string {
  const {lang} = sites.localizedSiteOf(output).locale
  const page = wholePage('\0', new VFile({data: {docArgs: {title, lang}}}))
  const at = page.lastIndexOf('\0')
  const shell: [string, string] = [page.slice(0, at), page.slice(at + 1)]
  const html = `<h1>${escapeHtml(title)}</h1>\n${content()}`
  const staged = {shell, surroundings, lang, hero: '', outline: '', content: html}
  return finishPage(staged, {output, title, docArgs: {}, summary: ''}, sites)
}

function contentsOf(
  {locale, navigation, pages, posts}: LocalizedSite,
  sites: LocalizedSites,
  describe: Describe
): string {
  const output = locale.folder + indexName
  const isBlog = posts.length > 0 && sites.posts.get(output)?.length === pages.length
  const contents = navigation.contents(sites.rootFrom(output), (it) => describe(it).summary)
  const languages = sites
    .languagesOf(output)
    .map(({label, url}) => `<li><h2><a href="${url}">${escapeHtml(label)}</a></h2></li>`)
  const lead = locale.description ? `<p>${escapeHtml(locale.description)}</p>\n` : ''
  return lead + (isBlog ? '' : contents || `<ul class="emdd-features">${languages.join('')}</ul>`)
}

function* tagPagesOf(
  {locale, tags}: LocalizedSite,
  sites: LocalizedSites,
  describe: Describe
): Iterable<MadePage> {
  if (tags.size === 0) return
  const index = locale.folder + tagsFolder + indexName
  const root = sites.rootFrom(index)
  const links = Array.from(
    tags.values(),
    ({label, output, pages}) =>
      `<li><a href="${root}${encodePath(output)}">${escapeHtml(label)} (${pages.length})</a></li>`
  )
  const {tags: word} = locale.words
  yield {
    output: index,
    title: word,
    content: () => `<ul class="emdd-tags">${links.join('\n')}</ul>`
  }

  for (const {label, output, pages} of tags.values()) {
    const back = `<p><a href="${indexName}">${escapeHtml(word)}</a></p>`
    yield {
      output,
      title: label,
      content: () => listOfPosts(pages.map(describe), root, locale.lang) + back
    }
  }
}
