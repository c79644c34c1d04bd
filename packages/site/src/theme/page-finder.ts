import {existsSync} from 'node:fs'
import {join, posix, resolve} from 'node:path'
import {decodeUrl} from '@emdd/util/html'
import {didYouMean} from '@emdd/util/messages'
import {allItemsIn, type Item, isExternal} from '../config/navigation.js'
import type {Site} from '../config/site.js'
import {foldersOf, labelOf, pageExtension, wayTo} from '../files/paths.js'
import {type Contents, faultOf} from '../links/check.js'
import type {Page} from '../pages/page.js'
import {indexName} from '../pages/plan.js'
import type {Routes} from '../pages/routes.js'
import type {Finding} from '../sources/findings.js'

export interface Pages {
  site: Site
  pages: Page[]
  routes: Routes
  readmes: ReadonlyMap<string, string>
  files: string[]
}

/** Finds what an entry of the navigation names. */
export class PageFinder {
  readonly #setting: Pages
  readonly #byName: Map<string, Page>

  constructor(setting: Pages) {
    this.#setting = setting
    const names = setting.pages.flatMap((it) => [[it.output, it] as const, [it.path, it] as const])
    this.#byName = new Map(names)
  }

  /** Within the source folder, for a link that starts from a language's folder or from the root. */
  pathOf(link: string, folder: string): string {
    const {source, compat} = this.#setting.site
    const given = link.replaceAll('\\', '/').replace(/^\//, '')
    // It may have been written when the project's folder was the source.
    const prefix = compat?.narrowedBy ?? ''
    const written =
      given.startsWith(prefix) && !existsSync(join(source, prefix))
        ? given.slice(prefix.length)
        : given
    const path = wayTo(source, resolve(source, written))
    return `${path}/`.startsWith(folder) ? path : posix.join(folder, path)
  }

  pageAt(link: string, folder: string): Page | undefined {
    const {routes, readmes} = this.#setting

    for (const spelling of [link, decodeUrl(link.replace(/[?#].*/s, ''))]) {
      const path = this.pathOf(spelling, folder)
      const index = posix.join(path, indexName)
      const page = [path, index, readmes.get(index), routes.get(path)]
        .map((it) => this.#byName.get(it ?? ''))
        .find(Boolean)
      if (page) return page
    }

    return undefined
  }
}

export function checkNavigation(setting: Pages): Finding[] {
  const {configuration, source, locales} = setting.site
  if (locales.every(({navigation}) => navigation.length === 0)) return []
  const finder = new PageFinder(setting)
  const known = new Set(setting.files.flatMap((it) => [it, ...foldersOf(it)]))
  const file = labelOf(configuration.configurationFile ?? setting.site.compat?.file ?? source)

  function check({link, isPath}: Item, folder: string): Finding[] {
    // That of the root serves each language that has none.
    const folders = folder ? [folder] : locales.map((it) => it.folder)
    if (link === undefined || isExternal(link) || folders.some((it) => finder.pageAt(link, it)))
      return []
    const path =
      folders.map((it) => finder.pathOf(link, it)).find((it) => known.has(it)) ??
      finder.pathOf(link, folder)
    // A draft is left out with no word, and the root always has a page.
    if (path === '' || (known.has(path) && (isPath || pageExtension.test(path)))) return []
    const reason = `\`navigation\` names \`${link}\`, which is no page${isPath ? ' or folder' : ''} of this site.${known.has(path) ? '' : didYouMean(path, known)}`
    return [{file, fatal: false, ruleId: 'broken-link', reason}]
  }

  return locales.flatMap(({navigation, folder}) =>
    allItemsIn(navigation).flatMap((it) => check(it, folder))
  )
}

/** A page's ids are known only once it is rendered. */
export function checkAnchorsOfNavigation(setting: Pages, contents: Contents): Finding[] {
  const {configuration, source, locales} = setting.site
  const file = labelOf(configuration.configurationFile ?? setting.site.compat?.file ?? source)
  let finder: PageFinder | undefined

  function check({link = '', isPath}: Item, folder: string): Finding[] {
    const [, anchor] = /#(.*)/s.exec(link) ?? []
    if (!anchor || isPath || isExternal(link)) return []
    finder ??= new PageFinder(setting)
    const path = finder.pageAt(link, folder)?.output
    const fault = path && faultOf({path, anchor: decodeUrl(anchor), written: link}, contents)
    const reason = `In \`navigation\`${folder && `, for \`${folder}\``}, ${fault}`
    return fault ? [{file, fatal: false, ruleId: 'broken-link', reason}] : []
  }

  return locales.flatMap(({navigation, folder}) =>
    allItemsIn(navigation).flatMap((it) => check(it, folder))
  )
}
