import {posix} from 'node:path'
import {isUnsafeUrl} from '@emdd/util/html'
import type {HeaderLink, NavigationEntry} from './configuration.js'
import {type Faults, KeyError} from './faults.js'

/** An entry of the navigation, from the configuration or from a `SUMMARY.md`. */
export interface Item {
  label?: string | undefined
  link?: string | undefined
  items: Item[]
  collapsed?: boolean | undefined
  /** It is only a path, which may be that of a whole folder. */
  isPath?: boolean
}

export function isExternal(link: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(link)
}

export function readNavigation(
  entries: readonly NavigationEntry[] | undefined,
  key: string,
  faults: Faults,
  base = ''
): Item[] {
  return (entries ?? []).map((entry, index) => {
    const item = itemOf(entry, `${key}[${index}]`, faults, base)
    const {label, link} = item
    const refuse = (why: string) => faults.add(new KeyError(key, `\`${key}[${index}]\` ${why}.`))
    if (!label && link === undefined) refuse('needs a `label` or a `link`')
    if (link && isUnsafeUrl(link)) refuse('has a link that would run a script')
    return item
  })
}

export function readHeader(
  links: readonly HeaderLink[],
  key: string,
  faults: Faults
): HeaderLink[] {
  return links.filter(({label, link}, index) => {
    const refuse = (why: string) => faults.add(new KeyError(key, `\`${key}[${index}]\` ${why}.`))
    if (!label || !link) return refuse('needs a `label` and a `link`')
    return isUnsafeUrl(link) ? refuse('has a link that would run a script') : true
  })
}

function itemOf(entry: NavigationEntry, key: string, faults: Faults, outer: string): Item {
  const within = (base: string, link: string) =>
    base && !isExternal(link) ? posix.join(base, link) : link
  if (typeof entry === 'string')
    return {link: within(outer, entry), items: [], isPath: !isExternal(entry)}
  const {text, href, label = text, link = href, collapsed, base = outer} = entry
  const items = readNavigation(entry.items, `${key}.items`, faults, base)
  return {label, link: typeof link === 'string' ? within(base, link) : undefined, collapsed, items}
}

export function allItemsIn(items: Item[]): Item[] {
  return items.flatMap((it) => [it, ...allItemsIn(it.items)])
}
