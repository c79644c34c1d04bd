import {existsSync, readdirSync, statSync} from 'node:fs'
import {dirname, join, posix, resolve} from 'node:path'
import type {SiteConfiguration} from '../config/configuration.js'
import {type Faults, KeyError} from '../config/faults.js'
import type {Compat, Configured, Generator} from '../config/generator.js'
import type {Locations} from '../config/locations.js'
import {isExternal} from '../config/navigation.js'
import {isInside, realPathOf, wayTo} from '../files/paths.js'
import {generators} from '../generators/index.js'

interface Found {
  generator: Generator
  project: string
  file: string | undefined
  configured: Configured
}

/** Pages lie at most this far below their project's folder. */
const deepestPages = 3

/** The generator that a folder was written for, with the folder of its pages and the keys that it adds. */
export function readCompat(
  own: SiteConfiguration,
  {source}: Locations,
  faults: Faults
): {compat: Compat; source: string; configuration: SiteConfiguration} | undefined {
  const named = generators.find(({name}) => name === own.compat)
  // A site with a design of its own has been moved already.
  const hasOwnDesign =
    own.theme === false || own.layout || own.src?.preamble || own.output?.type === 'html'
  if (own.compat === false || (!named && hasOwnDesign)) return undefined
  let found: Found | undefined

  try {
    found = findProject(named ? [named] : generators, source)
    found ??= named && {
      generator: named,
      project: source,
      file: undefined,
      configured: named.configure(source, undefined)
    }
  } catch (cause) {
    return faults.add(new KeyError('compat', Object(cause).message, {cause}))
  }

  if (!found) return undefined
  const {generator, project, file, configured} = found
  const folder = resolve(project, configured.pages ?? '.')
  // In code, `src.directory` is the only way to name the project's folder.
  const mayNarrow =
    !(own.configurationFile && own.src?.directory) &&
    !own.src?.entrypoint &&
    isInside(source, folder) &&
    isFolder(folder)
  const pages = mayNarrow ? folder : source
  const staticFolder = configured.static && join(project, configured.static)
  const withSlash = (way: string) => way && `${way}/`
  const keys = keysFrom(
    configured.keys ?? {},
    folder,
    withSlash(isInside(pages, folder) ? wayTo(pages, folder) : '')
  )
  const locales = generator.hasLanguageFolders ? languagesIn(pages) : []

  return {
    source: pages,
    configuration: {
      ...(locales.length > 0 && {locales}),
      ...keys,
      ...withoutEmpty(own),
      src: {...own.src, ignore: [...(keys.src?.ignore ?? []), ...(own.src?.ignore ?? [])]},
      redirects: {...keys.redirects, ...own.redirects}
    },
    compat: {
      generator,
      project,
      file,
      wasFound: !named,
      narrowedBy: withSlash(wayTo(source, pages)),
      static:
        staticFolder && isFolder(staticFolder) ? withSlash(wayTo(pages, staticFolder)) : undefined,
      copiesAll: Boolean(configured.copiesAll) && pages === folder && folder !== project,
      includes: configured.includes,
      ...(configured.rewrite && {rewrite: configured.rewrite}),
      options: configured.options ?? {},
      warnings: [
        ...(configured.warnings ?? []),
        ...(isFolder(folder)
          ? []
          : [
              `There is no folder \`${configured.pages}\` for the pages, so the whole project is built.`
            ])
      ]
    }
  }
}

/** A file above the source folder counts only if the pages that it names are there. */
function findProject(candidates: Generator[], source: string): Found | undefined {
  for (
    let project = source, depth = 0;
    depth <= deepestPages;
    project = dirname(project), depth++
  ) {
    for (const generator of candidates) {
      const file = generator.find(project)
      const configured = file && generator.configure(project, file)
      if (!configured) continue
      const pages = resolve(project, configured.pages ?? 'docs')
      if (depth === 0 || realPathOf(pages) === realPathOf(source))
        return {generator, project, file, configured}
    }
  }

  return undefined
}

/** Its paths start from `folder`, which lies at `prefix` within the source folder. */
function keysFrom(keys: SiteConfiguration, folder: string, prefix: string): SiteConfiguration {
  const {logo, styles, navigation, redirects} = keys
  const fileAt = (path: string) => (isExternal(path) ? path : join(folder, path))

  return withoutEmpty({
    ...keys,
    logo: typeof logo === 'string' ? fileAt(logo) : undefined,
    styles: styles && [styles].flat().map(fileAt),
    navigation: prefix
      ? navigation?.map((it) => (typeof it === 'string' ? it : {...it, base: prefix}))
      : navigation,
    redirects:
      redirects &&
      Object.fromEntries(
        Object.entries(redirects).map(([from, to]) => [
          posix.join(prefix, from),
          isExternal(to) ? to : prefix + to
        ])
      )
  })
}

/** The folders that are named for a language, and mostly hold what the site's root or another of them does. */
function languagesIn(source: string): string[] {
  const namesIn = (folder: string) =>
    readdirSync(join(source, folder)).map((it) => it.replace(/\.\w+$/, ''))
  const folders = readdirSync(source).filter(
    (it) => /^[a-z]{2}(?:-[a-z]{2,4})?$/i.test(it) && isFolder(join(source, it))
  )

  return folders.filter((folder) => {
    const own = namesIn(folder)
    return ['', ...folders].some((other) => {
      const theirs = new Set(other === folder ? [] : namesIn(other))
      const shared = own.filter((it) => theirs.has(it)).length
      return (
        shared > 1 &&
        shared * 2 >= own.length &&
        new Intl.DisplayNames('en', {type: 'language', fallback: 'none'}).of(folder.slice(0, 2))
      )
    })
  })
}

function withoutEmpty<Members extends object>(members: Members): Members {
  return Object.fromEntries(
    Object.entries(members).filter(([, it]) => it !== undefined && it !== null)
  ) as Members
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory()
}
