import {accessSync, constants} from 'node:fs'
import {join} from 'node:path'
import {explainSystemError} from '@emdd/core/internal/node'
import {type Digests, digestOf, missing} from '../files/digests.js'
import {foldersOf, labelOf} from '../files/paths.js'
import type {Rendering} from '../pages/page.js'
import {outputOf} from '../pages/plan.js'
import type {Finding} from '../sources/findings.js'
import type {MadePage} from '../theme/made-pages.js'
import type {Theme} from '../theme/theme.js'
import type {Setting} from './setting.js'

/** A file that is no page with a source: a copy of a file or of a page, or one that is made. */
export type OtherFile = {source: string} | {page: string} | {content: () => string}

interface Wanted {
  assets: string[]
  fromPublic: Array<[output: string, path: string]>
  fromElsewhere: Map<string, string>
  theme: Theme | undefined
  /** Gives the files that list the pages, and those of the theme's own that the site has. */
  listsOf(made: MadePage[]): Iterable<[output: string, content: () => string]>
  /** Gives a page of the theme's own, once the site is sure to be written. */
  contentOf(page: MadePage): string
}

/** By their output paths. The site's own file of a name takes the place of one that would be made. */
export function listOtherFiles(
  {assets, fromPublic, fromElsewhere, theme, listsOf, contentOf}: Wanted,
  {site, pages, staging}: Setting,
  findings: Finding[]
): {files: Map<string, OtherFile>; made: MadePage[]} {
  const files = new Map<string, OtherFile>()
  const taken = new Set(pages.map(({output}) => output))
  const inLowerCase = new Set(pages.map(({output}) => output.toLowerCase()))
  const folders = new Set([...taken].flatMap(foldersOf))

  function add(output: string, file: OtherFile): boolean {
    const onTheWay = foldersOf(output)
    if (folders.has(output) || [output, ...onTheWay].some((it) => taken.has(it))) return false
    if (inLowerCase.has(output.toLowerCase()) && staging.ignoresCase()) return false
    files.set(output, file)
    taken.add(output)
    inLowerCase.add(output.toLowerCase())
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

  for (const [output, source] of fromElsewhere) add(output, {source})
  for (const [output, page] of theme?.copies ?? []) add(output, {page})
  for (const [output, content] of theme?.files() ?? []) add(output, {content})
  const made = [...(theme?.madePages() ?? [])].filter((it) =>
    add(it.output, {content: () => contentOf(it)})
  )
  for (const [output, content] of listsOf(made)) add(output, {content})
  return {files, made}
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
