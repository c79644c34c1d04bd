// The rest of the site knows other generators only through this file.

import type {Generator, PageDescription} from '../config/generator.js'
import {docusaurus} from './docusaurus/index.js'
import {mdbook} from './mdbook/index.js'
import {mkdocs} from './mkdocs/index.js'
import {starlight} from './starlight/index.js'
import {vitepress} from './vitepress/index.js'

export {type Category, readCategories} from './docusaurus/categories.js'
export {readSummary, summaryNames} from './mdbook/summary.js'

export const generators: Generator[] = [mkdocs, mdbook, vitepress, starlight, docusaurus]

/** What a page's arguments say in the words of any of them. */
export function describePage(docArgs: Record<string, unknown>): PageDescription {
  const members = generators.flatMap((it) =>
    Object.entries(it.conventions?.describe?.(docArgs) ?? {})
  )
  return Object.fromEntries(members.filter(([, value]) => value !== undefined))
}
