import {existsSync} from 'node:fs'
import {join, posix} from 'node:path'
import type {Compat} from '../config/generator.js'
import type {Site} from '../config/site.js'
import {assetsFolder, encodePath, wayTo} from '../files/paths.js'
import type {Page} from '../pages/page.js'
import {indexName, otherAddressOf} from '../pages/plan.js'
import {follow, type Way} from '../pages/urls.js'
import {refusalOf} from '../sources/page-text.js'

const media = /\.(?:avif|gif|ico|jpe?g|mp3|mp4|ogg|pdf|png|svg|webm|webp)$/i

/** The way from the source folder to the project's, as `plainUrl` takes it. */
export function wayToProject({source}: Site, {project}: Compat): string {
  return `/${wayTo(source, project)}/`.replace('//', '/')
}

/** Whether a file outside the source folder may be published. `way` leads to it from the project's folder. */
export function isProjectAsset(way: string, file: string, site: Site): boolean {
  return media.test(way) && !/(?:^|\/)\./.test(way) && !refusalOf(file, site) && existsSync(file)
}

/** Follow a URL as another generator would: by its aliases, from its own address for the page, and out into the project. */
export function followAsIn(
  compat: Compat,
  written: string,
  way: Way,
  page: Page,
  site: Site
): ReturnType<typeof follow> {
  const url = compat.generator.plainUrl?.(written, wayToProject(site, compat)) ?? written
  const exists = (it: ReturnType<typeof follow>) => !it || way.route?.(`/${it.path}`) !== undefined
  const direct = follow(url, way, site)
  if (exists(direct) || !direct) return direct
  const address = otherAddressOf(page, site)

  for (const from of address === undefined || way.from !== page.path
    ? []
    : [posix.join(address, indexName), address]) {
    const other = follow(url, {...way, from}, site)
    if (exists(other)) return other
  }

  // Docusaurus finds `/a.md` from the folder of the docs.
  const inDocs =
    /^\/.*\.mdx?(?:#|$)/.test(url) && follow(`/${page.path.split('/')[0]}${url}`, way, site)
  if (inDocs && exists(inDocs)) return inDocs
  const file = join(site.source, direct.path)
  const inProject = wayTo(compat.project, file)
  if (!direct.path.startsWith('../') || !isProjectAsset(inProject, file, site)) return direct
  return follow(encodePath(assetsFolder + inProject), {...way, from: indexName}, site)
}
