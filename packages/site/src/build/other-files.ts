import {accessSync, constants} from 'node:fs'
import {join} from 'node:path'
import {explainSystemError} from '@emdd/core/internal/node'
import {type Digests, digestOf, missing} from '../files/digests.js'
import {foldersOf, labelOf} from '../files/paths.js'
import type {Rendering} from '../pages/page.js'
import {outputOf} from '../pages/plan.js'
import {sitemapOf} from '../publish/sitemap.js'
import type {Finding} from '../sources/findings.js'
import type {Theme} from '../theme/theme.js'
import type {Setting} from './setting.js'

/** A file that is no page: a copy of a source file or of a page, or one that is made. */
export type OtherFile = {source: string} | {page: string} | {content: () => string}

interface Wanted {
  assets: string[]
  fromPublic: Array<[output: string, path: string]>
  theme: Theme | undefined
}

/** By their output paths. The site's own file of a name takes the place of one that would be made. */
export function listOtherFiles(
  {assets, fromPublic, theme}: Wanted,
  {site, pages}: Setting,
  findings: Finding[]
): Map<string, OtherFile> {
  const files = new Map<string, OtherFile>()
  const taken = new Set(pages.map(({output}) => output))
  const folders = new Set([...taken].flatMap(foldersOf))

  function add(output: string, file: OtherFile): boolean {
    const onTheWay = foldersOf(output)
    if (folders.has(output) || [output, ...onTheWay].some((it) => taken.has(it))) return false
    files.set(output, file)
    taken.add(output)
    for (const folder of onTheWay) folders.add(folder)
    return true
  }

  for (const path of assets) add(outputOf(path, site), {source: join(site.source, path)})

  for (const [output, path] of fromPublic) {
    const source = join(site.source, path)
    const reason = `The site has \`${output}\` already, so this file is not copied to its root.`
    if (!add(output, {source}))
      findings.push({file: labelOf(source), fatal: false, ruleId: 'output-conflict', reason})
  }

  for (const [output, page] of theme?.copies ?? []) add(output, {page})
  for (const [output, content] of theme?.files() ?? []) add(output, {content})
  if (site.origin) add('sitemap.xml', {content: () => sitemapOf(pages, site)})
  return files
}

/** Stages files that differ from those in the output folder. Each method gives the file's hash. */
export class FileStager {
  readonly #setting: Setting
  readonly #pages: ReadonlyMap<string, Rendering>
  readonly #digests: Digests

  constructor(setting: Setting, pages: ReadonlyMap<string, Rendering>, digests: Digests) {
    this.#setting = setting
    this.#pages = pages
    this.#digests = digests
  }

  isThere(output: string, digest: string): boolean {
    return this.#digests.of(join(this.#setting.site.output, output)) === digest
  }

  /** Where a finished page is: in the output folder if it has not changed. */
  pathOfPage(output: string): string {
    const {site, staging} = this.#setting
    const isThere = this.isThere(output, this.#pages.get(output)?.digest ?? '')
    return isThere ? join(site.output, output) : staging.pathOf(output)
  }

  write(output: string, content: string): string {
    const digest = digestOf(content)
    return this.isThere(output, digest) ? digest : this.#setting.staging.write(output, content)
  }

  stage(output: string, file: OtherFile, findings: Finding[]): string {
    if ('content' in file) return this.write(output, file.content())
    const source = 'page' in file ? this.pathOfPage(file.page) : file.source
    const digest = 'page' in file ? this.#pages.get(file.page)?.digest : this.#digests.of(source)

    try {
      if (digest === missing) accessSync(source, constants.R_OK)
    } catch (error) {
      const reason = `Cannot read this file: ${explainSystemError(error)}.`
      findings.push({file: labelOf(source), fatal: true, ruleId: 'unreadable-file', reason})
      return missing
    }

    return digest && this.isThere(output, digest)
      ? digest
      : this.#setting.staging.copy(output, source)
  }
}
