// The tree that the navigation shows: what is listed, and after it what the folders hold besides.

import {posix} from 'node:path'
import {allItemsIn, type Item, isExternal} from '../config/navigation.js'
import {foldersOf} from '../files/paths.js'
import {type Category, describePage} from '../generators/index.js'
import type {Page} from '../pages/page.js'
import {indexName, standsForFolder} from '../pages/plan.js'
import type {PageFinder} from './page-finder.js'
import {dateOf} from './posts.js'

export interface Entry {
  label: string
  page?: Page | undefined
  /** After the page's own URL, or else a whole URL. */
  link?: string | undefined
  children: Entry[]
  collapsed?: boolean | undefined
  /** Of a page or a folder, within the source folder. A group has none. */
  path?: string
}

export interface Contents {
  /** The language's. */
  folder: string
  pages: Page[]
  items: Item[]
  finder: PageFinder
  readmes: ReadonlyMap<string, string>
  categories: ReadonlyMap<string, Category>
  titleOf(page: Page): string
}

const acronyms = /\b(?:api|cli|css|faq|html|http|sdk|ssr|ui)\b/g

export function entriesOf(contents: Contents): Entry[] {
  const {folder, items, finder} = contents
  // A list of nothing but paths only orders each folder.
  const isOrder = items.every(({isPath}) => isPath)
  const pageOf = ({link}: Item) =>
    link === undefined || isExternal(link) ? undefined : finder.pageAt(link, folder)
  const pathOf = ({link = ''}: Item) => finder.pathOf(link, folder)
  const folderPaths = new Set(contents.pages.map(({output}) => posix.dirname(output)))
  const isFolder = (item: Item) =>
    item.isPath && [...folderPaths].some((it) => `${it}/`.startsWith(`${pathOf(item)}/`))
  const listed = new Set(
    isOrder ? [] : allItemsIn(items).flatMap((it) => (isFolder(it) ? [] : pageOf(it)))
  )
  const {root, folders} = treeOf(
    contents.pages.filter((it) => !listed.has(it)),
    contents
  )
  const order = isOrder ? items.map((it) => (isFolder(it) ? pathOf(it) : pageOf(it)?.path)) : []
  arrange(root, order, contents)
  const moved = new Set<Entry>()

  function entryOf(item: Item): Entry[] {
    if (isFolder(item)) {
      const entry = folders.get(pathOf(item))
      return entry && entry !== root && !moved.has(entry) && moved.add(entry) ? [entry] : []
    }

    const {label, link = '', collapsed} = item
    const page = pageOf(item)
    const children = item.items.flatMap(entryOf)
    if (isExternal(link)) return [{label: label ?? link, link, children, collapsed}]
    if (!page)
      return label && (children.length > 0 || !link) ? [{label, children, collapsed}] : children
    const anchor = item.isPath ? undefined : /#.*/s.exec(link)?.[0]
    return [{label: label ?? labelOf(page, contents), page, link: anchor, children, collapsed}]
  }

  const named = isOrder ? [] : items.flatMap(entryOf)
  for (const entry of folders.values())
    entry.children = entry.children.filter((it) => !moved.has(it))
  const index = root.page ? [{...root, children: []}] : []
  const entries = [...index, ...named, ...root.children.filter(holdsPage)]
  shortenLabels(entries, [], contents)
  return entries
}

/** A title such as `pool | Config` names its group for a browser's tab. In that group it need not. */
function shortenLabels(entries: Entry[], groups: string[], contents: Contents): void {
  const endings = entries.map(({label}) => /^(.+) ([|·–—-]) (.+)$/.exec(label))
  const counts = new Map<string | undefined, number>()
  for (const it of endings) if (it?.[2] === '|') counts.set(it[3], (counts.get(it[3]) ?? 0) + 1)

  for (const [index, entry] of entries.entries()) {
    const {page, label, children} = entry
    const [, own, , ending = ''] = endings[index] ?? []
    const around = [...groups, ...foldersOf(page?.output ?? '').map(nameOf)]
    const repeats =
      around.some((it) => it.toLowerCase() === ending.toLowerCase()) ||
      (counts.get(ending) ?? 0) > 1
    if (own && repeats && page && label === contents.titleOf(page)) entry.label = own
    shortenLabels(children, [...groups, entry.label], contents)
  }
}

function holdsPage(entry: Entry): boolean {
  return entry.page !== undefined || entry.children.some(holdsPage)
}

function treeOf(pages: Page[], contents: Contents): {root: Entry; folders: Map<string, Entry>} {
  const root: Entry = {label: '', children: []}
  const folders = new Map([[posix.dirname(contents.folder + indexName), root]])

  const outputs = new Set(contents.pages.map(({output}) => output))

  function folderAt(path: string): Entry {
    const known = folders.get(path)
    if (known) return known
    const {label = nameOf(path), collapsed} = contents.categories.get(path) ?? {}
    const entry = {label, collapsed, path, children: []}
    folderAt(posix.dirname(path)).children.push(entry)
    folders.set(path, entry)
    return entry
  }

  for (const page of pages) {
    const path = posix.dirname(page.output)
    const folder = folderAt(path)
    const index = posix.join(path, indexName)
    const label = labelOf(page, contents)

    const own = contents.readmes.get(index) ?? (outputs.has(index) ? index : undefined)

    if (own ? page.output !== own : folder === root || folder.page || !standsForFolder(page))
      folder.children.push({label, page, path: page.path, children: []})
    else {
      const isUnnamed = folder !== root && /^(?:index|readme)$/i.test(label)
      folder.page = page
      if (!isUnnamed) folder.label = contents.categories.get(path)?.label ?? label
    }
  }

  // `api.md` stands for the folder `api` that has no index.
  for (const {children} of folders.values()) {
    for (const [index, {page, label, children: within}] of [...children.entries()].reverse()) {
      const folder = within.length === 0 && folders.get(page?.output.replace(/\.html$/, '') ?? '')
      if (!page || !folder || folder.page || folder === root) continue
      Object.assign(folder, {page, label})
      children.splice(index, 1)
    }
  }

  return {root, folders}
}

function labelOf(page: Page, {titleOf}: Contents): string {
  const {label} = describePage(page.docArgs)
  const isGiven = typeof label === 'number' || (typeof label === 'string' && label.trim())
  return isGiven ? String(label) : titleOf(page)
}

export function nameOf(path: string): string {
  const name = posix
    .basename(path)
    .replace(/^\d+[-_. ]+(?=\D)/, '')
    .replace(/[-_]+/g, ' ')
    .replace(acronyms, (it) => it.toUpperCase())
  return name.charAt(0).toUpperCase() + name.slice(1)
}

let collator: Intl.Collator | undefined

/** By the list, then by position, then posts after other pages and the newest first, then by name. */
function arrange(folder: Entry, order: Array<string | undefined>, contents: Contents): void {
  collator ??= new Intl.Collator('en', {numeric: true})
  const {compare} = collator

  const ranked = folder.children.map((entry) => {
    const {path = '', page} = entry
    const index = order.findIndex((it) => it && (it === path || it === page?.path))
    const {docArgs = {}} = page ?? {}
    const given =
      docArgs.order ?? contents.categories.get(path)?.position ?? describePage(docArgs).position
    const position = Number.parseFloat(String(given))
    return {
      entry,
      name: path.replace(/\.\w+$/, ''),
      index: index === -1 ? order.length : index,
      position: Number.isNaN(position) ? Number.MAX_VALUE : position,
      time: (page && dateOf(page))?.time ?? Number.MAX_SAFE_INTEGER
    }
  })

  ranked.sort(
    (a, b) =>
      a.index - b.index || a.position - b.position || b.time - a.time || compare(a.name, b.name)
  )
  folder.children = ranked.map(({entry}) => entry)
  for (const child of folder.children)
    if (child.children.length > 0) arrange(child, order, contents)
}
