import {join, posix} from 'node:path'
import type {Site} from '../config/site.js'
import type {Finding} from '../findings.js'
import {encodePath, foldersOf, labelOf, pageExtension} from '../paths.js'
import type {Page} from './page.js'

export const indexName = 'index.html'

/** Where a source file is written. */
export function outputOf(path: string, {entrypoint}: Site): string {
  return path === entrypoint ? indexName : path.replace(pageExtension, '.html')
}

/** A file's URL from the host's root. */
export function urlOf(output: string, {base}: Site): string {
  return base + encodePath(output.replace(/(?<=^|\/)index\.html$/, ''))
}

export function isPage(path: string, {entrypoint}: Site): boolean {
  return pageExtension.test(path) && (path === entrypoint || !posix.basename(path).startsWith('_'))
}

export function planPage(
  path: string,
  docArgs: Page['docArgs'],
  site: Site,
  findings: Finding[]
): Omit<Page, 'title'> {
  const {outputFile} = docArgs
  const isBare = typeof outputFile === 'string' && /^[^./\\\p{Cc}][^/\\\p{Cc}]*$/u.test(outputFile)

  if (outputFile !== undefined && !isBare) {
    const reason =
      'The document argument `outputFile` must be the name of a file, such as `feed.xml`.'
    findings.push({
      file: labelOf(join(site.source, path)),
      fatal: true,
      ruleId: 'invalid-data',
      reason
    })
  }

  const output = isBare ? posix.join(path, '..', outputFile) : outputOf(path, site)
  return {docArgs, path, output, isBare}
}

/** `sources` has the path of the source file for each output. */
export function checkIndex(sources: Array<[output: string, path: string]>, site: Site): Finding[] {
  const {entrypoint, configuration, source} = site
  const hasIndex = sources.some(([output]) => output === indexName)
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
