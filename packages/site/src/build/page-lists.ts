// The files that list a site's pages for other programs.

import {basename} from 'node:path'
import {type History, updatedOf} from '../pages/history.js'
import type {Page} from '../pages/page.js'
import {isIndexed, markdownOf} from '../pages/plan.js'
import {llmsTxtOf} from '../publish/llms-txt.js'
import {sitemapsOf} from '../publish/sitemap.js'
import {fillReferencesInText} from '../render/references.js'
import type {MadePage} from '../theme/made-pages.js'
import {readDate} from '../theme/posts.js'
import {tagsFolder} from '../theme/tags.js'
import type {Theme} from '../theme/theme.js'
import type {CachedPage} from './cache.js'
import type {Setting} from './setting.js'

interface Known {
  all: ReadonlyMap<string, CachedPage>
  theme: Theme | undefined
  history: History
  made: MadePage[]
}

export function* pageLists(
  {site, pages}: Setting,
  {all, theme, history, made}: Known
): Iterable<[output: string, content: () => string]> {
  if (site.origin) {
    const addresses = pages
      .filter((it) => isIndexed(it, site))
      .map((page) => ({
        output: theme?.addressOf(page.output) ?? page.output,
        updated: history.size > 0 ? readDate(updatedOf(page, history))?.day : undefined
      }))
    const ofTags = made.filter(({output}) => `/${output}`.includes(`/${tagsFolder}`))
    for (const [output, xml] of sitemapsOf([...addresses, ...ofTags], site))
      yield [output, () => xml]
  }

  if (!site.configuration.llmsTxt) return

  for (const [output, page] of all) {
    const {markdown} = page
    if (markdown) yield [markdownOf(output), () => fillReferencesInText(markdown, page.texts)]
  }

  const {name, groups} = theme?.contents() ?? {
    name: site.configuration.title ?? basename(site.source),
    groups: [{label: site.locales[0].words.docs, pages}]
  }

  const describe = (page: Page) => ({
    output: page.output,
    title: all.get(page.output)?.title ?? '',
    summary: theme?.summaryOf(page) ?? String(page.docArgs.description ?? '')
  })
  const listed = groups.map(({label, pages}) => ({
    label,
    pages: pages.filter((it) => isIndexed(it, site)).map(describe)
  }))
  yield ['llms.txt', () => llmsTxtOf({name, groups: listed}, site)]
}
