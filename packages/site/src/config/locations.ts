import {statSync} from 'node:fs'
import {dirname, resolve} from 'node:path'
import {encodePath, isInside, labelOf, realPathOf, wayTo} from '../files/paths.js'
import type {Request, SiteConfiguration} from './configuration.js'
import {type Faults, KeyError} from './faults.js'

/** Absolute paths, but for `entrypoint`. */
export interface Locations {
  /** Where configured paths start. */
  folder: string
  source: string
  output: string
  /** Within the source folder. It is empty if it was left blank, and `undefined` if it was left out. */
  entrypoint: string | undefined
  templates: string[]
  preamble: string | undefined
  postamble: string | undefined
}

export function readLocations(
  configuration: SiteConfiguration,
  request: Request,
  faults: Faults
): Locations {
  const {configurationFile} = configuration
  const src = configuration.src ?? {}
  const from = (start: string, path: string) => resolve(start, path.replaceAll('\\', '/'))
  const configurationFolder = configurationFile ? dirname(resolve(configurationFile)) : undefined
  const configured = from(configurationFolder ?? '.', src.directory ?? '')
  const source = request.source ? resolve(request.source) : configured
  const folder = configurationFolder ?? source
  // Another folder's site must not take the place of the configured one.
  const isOther = realPathOf(source) !== realPathOf(configured)
  const directory = isOther && request.wasFound ? undefined : configuration.output?.directory
  const output = request.output
    ? resolve(request.output)
    : from(isOther && !directory ? source : folder, directory ?? 'build')

  if (!kindOf(source)?.isDirectory())
    faults.add(new KeyError('src.directory', `There is no source folder \`${labelOf(source)}\`.`))

  function refuseOutput(reason: string): void {
    const key = request.output ? '--out' : 'output.directory'
    faults.add(
      new KeyError(
        key,
        `The output folder \`${labelOf(output)}\` ${reason}. Name another in \`${key}\`.`
      )
    )
  }

  const isInOutput = (path: string) => isInside(realPathOf(output), realPathOf(path))
  if (isInOutput(source)) refuseOutput('is or holds the source folder')
  if (kindOf(output)?.isDirectory() === false) refuseOutput('is a file')

  function input(key: string, given: string): string {
    const path = from(folder, given)
    if (!kindOf(path))
      faults.add(new KeyError(key, `\`${key}\` names \`${given}\`, which does not exist.`))
    else if (isInOutput(path) && !isInOutput(source))
      refuseOutput(`holds \`${given}\`, which the site is built from`)
    return path
  }

  return {
    folder,
    source,
    output,
    entrypoint: src.entrypoint?.trim() && wayTo(source, from(folder, src.entrypoint)),
    templates: (src.templates ?? [])
      .filter((it) => it.trim())
      .map((it) => input('src.templates', it)),
    preamble: src.preamble?.trim() ? input('src.preamble', src.preamble) : undefined,
    postamble: src.postamble?.trim() ? input('src.postamble', src.postamble) : undefined
  }
}

export function readAddress(
  {url, base, editUrl}: SiteConfiguration,
  faults: Faults
): {origin: string | undefined; base: string} {
  function read(key: string, given: string | undefined): URL | undefined {
    const address = given && URL.canParse(given) ? new URL(given) : undefined
    if (!given || /^https?:$/.test(address?.protocol ?? '')) return address
    const reason = `\`${key}\` must be a whole URL, such as \`https://example.com\`, not \`${given}\`.`
    return faults.add(new KeyError(key, reason))
  }

  const address = read('url', url)
  read('editUrl', editUrl)
  const segments = (base || address?.pathname || '').split(/[/\\]/).filter((it) => it && it !== '.')

  if (segments.some((it) => it === '..' || /[:?#]/.test(it)))
    faults.add(
      new KeyError('base', `\`base\` must be a path, such as \`/docs/\`, not \`${base}\`.`)
    )

  const path = encodePath(['', ...segments, ''].join('/'))
  return {origin: address?.origin, base: path.replace(/%25(?=[\dA-F]{2})/gi, '%')}
}

function kindOf(path: string) {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}
