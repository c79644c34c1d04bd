import {posix} from 'node:path'
import type {Site} from '../config/site.js'
import {sourceExtension} from '../files/paths.js'
import {describePage} from '../generators/index.js'
import type {Page} from './page.js'
import {indexName, otherAddressOf, standsForFolder} from './plan.js'

/** The output path for each other name that a link may give a page, and for all that there is after a `/`. */
export type Routes = ReadonlyMap<string, string>

const numberPrefix = /(?<=^|\/)\d+[-_.](?=\D)/g

/** `taken` has all files, and the indexes that are no pages. What they hold goes first. */
export function routesOf(pages: Page[], taken: string[], site: Site): Routes {
  const files = new Set([...taken, ...pages.map(({output}) => output)])
  const routes = new Map<string, string>()

  function add(name: string, {output}: Page): void {
    if (!routes.has(name) && !files.has(name) && !files.has(`${name}/${indexName}`))
      routes.set(name, output)
  }

  for (const path of files) {
    routes.set(`/${path}`, path)
    if (posix.basename(path) === indexName)
      routes.set(`/${path.replace(/\/?index\.html$/, '')}`, path)
  }

  for (const {path, output, item} of pages) if (!item) routes.set(`/${path}`, output)
  const stemOf = ({path, output, item}: Page) =>
    item ? output.replace(/\.html$/, '') : path.replace(sourceExtension, '')
  for (const page of pages) add(stemOf(page), page)

  for (const page of pages) if (standsForFolder(page)) add(posix.dirname(page.output), page)

  for (const page of pages) {
    const address = otherAddressOf(page, site)
    if (address) add(address, page)
    const names = (describePage(page.docArgs).names ?? []).flatMap((it) =>
      typeof it === 'string' && /\w/.test(it) ? within(page, it) : []
    )
    for (const name of names) add(name, page)
    for (const name of [stemOf(page), ...names]) add(name.replace(numberPrefix, ''), page)
  }

  return routes
}

function within({path}: Page, name: string): string {
  return posix.join(name.startsWith('/') ? '.' : posix.dirname(path), name).replace(/\/$/, '')
}
