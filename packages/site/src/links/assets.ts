import {statSync} from 'node:fs'
import {join, posix} from 'node:path'
import {
  decodeReferences,
  decodeUrl,
  mapAttributes,
  mapAttributeUrls,
  mapCssUrls
} from '@emdd/util/html'
import type {Site} from '../config/site.js'
import {assetsFolder, pageExtension, publicFolder} from '../files/paths.js'
import type {Rendering} from '../pages/page.js'
import {indexName} from '../pages/plan.js'
import {follow} from '../pages/urls.js'
import {isProjectAsset} from '../render/compat-urls.js'
import {relativeImportsIn} from '../sources/modules.js'
import {readSource} from '../sources/read.js'
import {fileAt} from './check.js'

/** Files in which a browser runs no script. */
const inert = /\.(?:avif|csv|gif|jpe?g|mp3|mp4|ogg|png|txt|webm|webp)$/i

/** The files to copy whatever the pages refer to: an index, and those of the listed types. */
export function listedAssets(files: string[], site: Site, hasIndex: boolean): string[] {
  const types = (site.configuration.src?.copyFilesOfType ?? []).map(
    (type) => `.${type.replace(/^\*?\./, '').toLowerCase()}`
  )
  const index =
    files.find((it) => it === site.entrypoint && !pageExtension.test(it)) ??
    (hasIndex || !site.isTrusted ? undefined : indexName)

  return files.filter(
    (path) =>
      path === index ||
      (!pageExtension.test(path) &&
        !path.startsWith('../') &&
        ((site.compat?.copiesAll && site.isTrusted && !path.startsWith(publicFolder)) ||
          types.some((type) => path.toLowerCase().endsWith(type))))
  )
}

/** What the folder `public` holds, by its paths in the site. */
export function publicAssets(files: string[], site: Site): Array<[output: string, path: string]> {
  const folders = site.hasTheme ? new Set([publicFolder, site.compat?.static ?? publicFolder]) : []

  return [...folders].flatMap((folder) =>
    files
      .filter((it) => it.startsWith(folder) && (site.isTrusted || inert.test(it)))
      .map((it): [string, string] => [it.slice(folder.length), it])
  )
}

/** The images that pages take from the rest of another generator's project. Gives the source of each output. */
export function projectAssets(
  pages: ReadonlyMap<string, Rendering>,
  site: Site
): Array<[string, string]> {
  const {project} = site.compat ?? {}
  const paths = project ? [...pages.values()].flatMap(({links}) => links.map((it) => it.path)) : []

  return paths
    .filter((it) => it.startsWith(assetsFolder))
    .map((it): [string, string] => [it, join(project ?? '', it.slice(assetsFolder.length))])
    .filter(([path, file]) => isProjectAsset(path.slice(assetsFolder.length), file, site))
}

/** The files that pages and `listed` refer to, and those that these do in turn. */
export function referredAssets(
  pages: ReadonlyMap<string, Rendering>,
  listed: string[],
  sources: ReadonlySet<string>,
  site: Site
): string[] {
  const found = new Set(listed)

  function add(path: string): void {
    const file = fileAt(path, (it) => pages.has(it) || sources.has(it))
    if (
      file &&
      !pages.has(file) &&
      !pageExtension.test(file) &&
      !file.startsWith('../') &&
      (site.isTrusted || inert.test(file))
    )
      found.add(file)
  }

  for (const {links} of pages.values()) for (const {path} of links) add(path)

  for (const path of found) {
    for (const url of urlsIn(join(site.source, path))) {
      const target = follow(url, {from: path, at: path}, site)
      if (target) add(target.path)
    }
  }

  return [...found]
}

/** The logos and the stylesheets of the configuration, and what those refer to. Gives the source of each output. */
export function brandAssets({brand: {logo, styles}}: Site): Map<string, string> {
  const resources = [logo?.light, logo?.dark, ...styles]
  const found = new Map(
    resources.flatMap((it) => (it && 'source' in it ? [[it.output, it.source]] : []))
  )

  for (const [output, source] of found) {
    for (const url of urlsIn(source).filter((it) => !/^(?:[a-z][a-z\d+.-]*:|[/#]|$)/i.test(it))) {
      const way = decodeUrl(url.replace(/[?#].*/s, ''))
      const [path, file] = [posix.join(output, '..', way), join(source, '..', way)]
      if (!/(?:^|\/)\./.test(path) && statSync(file, {throwIfNoEntry: false})?.isFile())
        found.set(path, file)
    }
  }

  return found
}

function urlsIn(path: string): string[] {
  const type = posix.extname(path).toLowerCase()
  const text = () => String(readSource(path))
  if (type === '.js' || type === '.mjs') return relativeImportsIn(text())
  const urls: string[] = []
  const note = (url: string) => {
    urls.push(url)
    return url
  }

  const inCss = (css: string) => mapCssUrls(css, note)
  const inAttribute = (name: string, value: string, _quoted: boolean, tagName: string) =>
    mapAttributeUrls(name, decodeReferences(value), note, tagName)
  if (type === '.css') inCss(text())
  if (type === '.html') mapAttributes(text(), inAttribute, {}, inCss)
  return urls
}
