import {type Dirent, readdirSync, realpathSync, statSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join, resolve, sep} from 'node:path'
import {codeOf, explainSystemError} from '@emdd/core/internal/node'
import type {Site} from '../config/site.js'
import {manifestName, readManifest} from '../files/manifest.js'
import {isInside, labelOf, namesForHosts, publicFolder, realPathOf, wayTo} from '../files/paths.js'
import type {Finding} from './findings.js'

export interface Scan {
  /** Paths within the scanned folder, with forward slashes, in order. */
  files: string[]
  /** The real path of each folder that was read, and of each file that a link led to. */
  folders: string[]
  linkedFiles: string[]
  findings: Finding[]
}

type Exclusion = (path: string, realPath: string) => boolean

/** The files that may be pages or assets. */
export function scanSources(site: Site): Scan {
  const {compat, configuration, output, source, templates, preamble, postamble} = site
  const real = realPathOf(source)
  const reserved = [output, configuration.configurationFile, preamble, postamble, ...templates]
    .flatMap((path) => (path ? realPathOf(resolve(path)) : []))
    .filter((path) => !isInside(path, real))
  const globs = (configuration.src?.ignore ?? [])
    .map((glob) => glob.replaceAll('\\', '/').replace(/^\.?\/|\/$/g, ''))
    .filter(Boolean)
  const isIgnored = globs.length > 0 ? matcherOf(globs, wayTo(site.folder, source)) : undefined

  const scan = scanFolder(
    source,
    (path, realPath) =>
      reserved.some((it) => realPath === it || realPath.startsWith(it + sep)) ||
      /^emdd\.config\.\w+$/.test(path) ||
      Boolean(isIgnored?.(path)),
    compat?.static
  )

  const outside = compat?.static?.startsWith('../') ? compat.static : undefined
  if (!outside) return scan
  const {files, folders} = scanFolder(join(source, outside), undefined, '')
  return {
    ...scan,
    files: [...scan.files, ...files.map((it) => outside + it)],
    folders: [...scan.folders, ...folders]
  }
}

/** As in `.gitignore`, a glob with no slash matches at any depth. */
function matcherOf(globs: string[], prefix: string): (path: string) => boolean {
  const picomatch: typeof import('picomatch') = createRequire(import.meta.url)('picomatch')
  const matches = picomatch(globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`)))
  return (path) => matches(path) || (prefix !== '' && matches(`${prefix}/${path}`))
}

/** `atRoot` is a folder besides `public` whose files go to the site's root. */
export function scanFolder(
  root: string,
  isExcluded: Exclusion = () => false,
  atRoot?: string
): Scan {
  const scan: Scan = {files: [], folders: [], linkedFiles: [], findings: []}
  const realRoot = realPathOf(root)
  const written = new Set<string>()
  read('', [realRoot])
  return scan

  function report(path: string, ruleId: string, reason: string): undefined {
    const fatal = ruleId !== 'skipped-link'
    scan.findings.push({file: labelOf(join(root, path)), fatal, ruleId, reason})
  }

  /** `chain` has the real paths of the folders on the way here. */
  function read(prefix: string, chain: string[]): void {
    const folder = chain.at(-1) ?? realRoot
    let entries: Dirent[]

    try {
      entries = readdirSync(folder, {withFileTypes: true})
    } catch (error) {
      report(prefix, 'unreadable-file', `Cannot read this folder: ${explainSystemError(error)}.`)
      return
    }

    // A build with other settings has written here.
    if (prefix && entries.some(({name}) => name === manifestName))
      for (const [path] of readManifest(folder)) written.add(prefix + path)
    scan.folders.push(folder)

    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = prefix + entry.name
      const isForHost =
        (prefix === publicFolder || prefix === atRoot) && namesForHosts.includes(entry.name)
      if (
        (isHidden(entry.name) && !isForHost) ||
        written.has(path) ||
        isExcluded(path, join(folder, entry.name))
      )
        continue
      const isLink = entry.isSymbolicLink()
      const real = isLink ? follow(path, chain) : join(folder, entry.name)
      if (!real) continue
      const kind = isLink ? statSync(real) : entry
      if (kind.isDirectory()) read(`${path}/`, [...chain, real])
      else if (kind.isFile()) scan.files.push(path)
      if (isLink && kind.isFile()) scan.linkedFiles.push(real)
    }
  }

  function follow(path: string, chain: string[]): string | undefined {
    const skip = (why: string) =>
      report(path, 'skipped-link', `This symbolic link ${why}, so it is skipped.`)
    let real: string

    try {
      real = realpathSync(join(root, path))
    } catch (error) {
      return skip(codeOf(error) === 'ELOOP' ? 'forms a loop' : 'leads nowhere')
    }

    if (!isInside(realRoot, real)) return skip(`leads outside \`${labelOf(root)}\``)
    if (chain.some((folder) => isInside(real, folder))) return skip('forms a loop')
    const way = wayTo(realRoot, real)
    return way.split('/').some(isHidden) || isExcluded(way, real)
      ? skip('leads to no source')
      : real
  }
}

function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules'
}
