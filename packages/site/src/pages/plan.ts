import {join, posix} from 'node:path'
import {likelyMeant} from '@emdd/util/messages'
import type {Site} from '../config/site.js'
import {encodePath, foldersOf, labelOf, pageExtension, sourceExtension} from '../files/paths.js'
import type {Finding} from '../sources/findings.js'
import type {Page} from './page.js'

export const indexName = 'index.html'
export const fallbackName = '404.html'

/** Hosts show these pages at any address, where no relative URL would work. */
export function isFallback(output: string, {locales}: Site): boolean {
  return output.endsWith(fallbackName) && locales.some((it) => output === it.folder + fallbackName)
}

/** Where a source file is written. */
export function outputOf(path: string, site: Site): string {
  return path === site.entrypoint ? indexName : path.replace(extensionIn(site), '.html')
}

function extensionIn({compat}: Site): RegExp {
  return compat?.generator.mdx ? sourceExtension : pageExtension
}

/** Where the other generator publishes a page. */
export function otherAddressOf(
  {path, docArgs, item, isBare}: Page,
  {compat}: Site
): string | undefined {
  return item || isBare
    ? undefined
    : compat?.generator.addressOf?.(path.replace(sourceExtension, ''), docArgs)
}

/** Where each page with an `outputFile` is written. */
export type Renamed = ReadonlyMap<string, string>

export function renamedAmong(pages: Page[]): Renamed {
  return new Map(pages.filter(({isBare}) => isBare).map(({path, output}) => [path, output]))
}

/** A file's URL from the host's root. */
export function urlOf(output: string, {base}: Site): string {
  return base + encodePath(output.replace(/(?<=^|\/)index\.html$/, ''))
}

/** Whether lists of the site's pages have it. */
export function isListed({isBare, output}: Page, site: Site): boolean {
  return !isBare && !isFallback(output, site)
}

/** Whether the navigation, the search, feeds and the sitemap have it. */
export function isAnnounced(page: Page, site: Site): boolean {
  return isListed(page, site) && page.docArgs.unlisted !== true
}

/** Whether search engines are told of it. */
export function isIndexed(page: Page, site: Site): boolean {
  const {meta} = page.docArgs
  const robots = Array.isArray(meta)
    ? meta.flatMap((it) => (/^robots$/i.test(it?.name) ? it.content : []))
    : Object(meta).robots
  return isAnnounced(page, site) && !/\b(?:noindex|none)\b/i.test(String(robots))
}

/** Where a page is staged until the theme is put around it. No file of a site can be there. */
export function unfinishedOf({output}: Page): string {
  return `.unfinished/${output}.json`
}

/** Whether its `outputFile` is for Markdown or plain text, in place of HTML. */
export function isText({isBare, output}: Page): boolean {
  return isBare && /\.(?:txt|md|markdown)$/i.test(output)
}

/** Where a page's expanded Markdown is written. */
export function markdownOf(output: string): string {
  return output.replace(/\.html?$/, '.md')
}

/** For each folder that has no index, its path and that of the README, the `Index.md` or the page with the slug `/`. */
export function readmesAmong(pages: Page[], others: string[], site: Site): Map<string, string> {
  const taken = new Set([...others, ...pages.map(({output}) => output)])
  const readmes = pages.filter(
    ({isBare, output}) => !isBare && /(?:^|\/)readme\.html$/i.test(output)
  )
  const homePages = pages.filter(
    (it) => isListed(it, site) && it.docArgs.slug === '/' && !it.output.includes('/')
  )
  const capitals = pages.filter(({output}) =>
    site.locales.some(({folder}) => output.toLowerCase() === folder.toLowerCase() + indexName)
  )
  const entries = [...readmes, ...capitals, ...homePages].map(
    ({output}) => [posix.join(output, '..', indexName), output] as const
  )
  return new Map(entries.filter(([index]) => !taken.has(index)))
}

/** `guide/Index.md` and `guide/guide.md` do, as some generators have it. */
export function standsForFolder({output}: Page): boolean {
  const {dir, name} = posix.parse(output.toLowerCase())
  return dir !== '' && (name === 'index' || name === posix.basename(dir))
}

export function isPage(path: string, site: Site): boolean {
  const {entrypoint, compat} = site
  if (!extensionIn(site).test(path) || (compat?.static && path.startsWith(compat.static)))
    return false
  return path === entrypoint || !posix.basename(path).startsWith('_')
}

export function planPage(
  path: string,
  docArgs: Page['docArgs'],
  site: Site,
  findings: Finding[]
): Omit<Page, 'title'> {
  const {outputFile, draft} = docArgs
  const isBare = typeof outputFile === 'string' && /^[^./\\\p{Cc}][^/\\\p{Cc}]*$/u.test(outputFile)

  function refuse(name: string, expected: string): void {
    const reason = `The document argument \`${name}\` must be ${expected}.`
    const file = labelOf(join(site.source, path))
    findings.push({file, fatal: true, ruleId: 'invalid-data', reason})
  }

  if (outputFile !== undefined && !isBare)
    refuse('outputFile', 'the name of a file, such as `feed.xml`')
  if (isBare && !site.isTrusted) refuse('outputFile', 'left out, as the site is not fully trusted')
  // To YAML, `yes` is a string. Such a page must not be published by mistake.
  if (String(draft ?? false) !== 'false') refuse('draft', '`true` or `false`')

  for (const key of Object.keys(docArgs)) {
    const meant = keyMeantBy(key, docArgs)
    if (!meant) continue
    const outcome = meant === 'draft' ? 'this page is published' : 'it is not used'
    const reason = `The site knows no document argument \`${key}\`, so ${outcome}. Did you mean \`${meant}${meant === 'draft' ? ': true' : ''}\`?`
    findings.push({
      file: labelOf(join(site.source, path)),
      fatal: false,
      ruleId: 'unknown-key',
      reason
    })
  }

  const output = isBare ? posix.join(path, '..', outputFile) : outputOf(path, site)
  return {docArgs, path, output, isBare}
}

const pageKeys = ['cache', 'description', 'draft', 'lang', 'layout', 'order', 'outputFile', 'title']

/** Any key may be the author's own, so only letter case counts, and for a draft any typo. */
function keyMeantBy(key: string, docArgs: Page['docArgs']): string | undefined {
  const given = docArgs[key]
  const value = typeof given === 'object' ? '' : String(given)
  const isDraft =
    (value === 'true' && (/^(?:is[_-]?)?draft$/i.test(key) || likelyMeant(key, ['draft']))) ||
    (value === 'false' && /^publish(?:ed)?$/i.test(key))
  const meant = isDraft
    ? 'draft'
    : pageKeys.find((it) => it.toLowerCase() === key.toLowerCase().replace(/[_-]/g, ''))
  return meant && !Object.hasOwn(docArgs, meant) && (meant !== 'draft' || isDraft)
    ? meant
    : undefined
}

/** `sources` has the path of the source file for each output. */
export function checkIndex(sources: Array<[output: string, path: string]>, site: Site): Finding[] {
  const {entrypoint, configuration, source} = site
  // The theme writes an index where there is none.
  const hasIndex = sources.some(
    ([output]) => output === indexName || (site.hasTheme && entrypoint === undefined)
  )
  if (entrypoint ? sources.some(([, path]) => path === entrypoint) : hasIndex) return []

  const lack = 'there is no `index.md`, `index.emdd` or `index.html`'
  const reason = entrypoint
    ? `The entrypoint \`${entrypoint}\` is missing, or is no page of this site, ${hasIndex ? 'so the index page is used' : `and ${lack}`}.`
    : `The site has no \`index.html\`: no \`src.entrypoint\` is named, and ${lack}.`
  const fatal = !hasIndex && (entrypoint !== undefined || sources.length === 0)
  return [
    {
      file: labelOf(configuration.configurationFile ?? source),
      fatal,
      ruleId: 'missing-index',
      reason
    }
  ]
}

export function checkConflicts(
  sources: Array<[output: string, path: string]>,
  site: Site
): Finding[] {
  const byOutput = new Map(sources.toReversed())

  return sources.flatMap(([output, path]) => {
    const taken = [output, ...foldersOf(output)].find((it) => (byOutput.get(it) ?? path) !== path)
    if (!taken) return []

    return {
      file: labelOf(join(site.source, path)),
      fatal: true,
      ruleId: 'output-conflict',
      reason: `Both \`${byOutput.get(taken)}\` and \`${path}\` would be written to \`${taken}\`. Rename one.`
    }
  })
}
