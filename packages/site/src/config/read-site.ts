import {existsSync, readFileSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {createProcessor, type Options} from '@emdd/core'
import {optionNames} from '@emdd/core/internal'
import {
  explainSystemError,
  importModule,
  type Loader,
  mergeOptions,
  readConfiguration,
  resolveModules,
  resolveRoot,
  urlOfModule
} from '@emdd/core/internal/node'
import type {Task} from '@emdd/tasks'
import {decode} from '@emdd/text'
import {withInherited} from '@emdd/values'
import {schemaOf} from 'remark-emdd/internal'
import {decodeUrl} from '../links/urls.js'
import {labelOf} from '../paths.js'
import {allowingEquations} from '../plugins/math.js'
import {checkKeys, KeyError, lineOfKey} from './check-keys.js'
import {ConfigurationError, type Request, type SiteConfiguration} from './configuration.js'
import {readAddress, readLocations} from './locations.js'
import {readPluginLists} from './plugin-lists.js'
import type {Site} from './site.js'

/** The options whose members are options too. The site copies them, and its cache compares them. */
const groups = ['limits', 'sanitize', 'scope', 'variables']

export function* readSiteFile(
  path: string,
  load: Loader = importModule,
  encoding?: string
): Task<SiteConfiguration> {
  const configurationFile = resolve(path)

  try {
    const configuration = {
      ...(yield* readConfiguration(configurationFile, load, encoding)),
      configurationFile
    }
    return checkKeys(configuration)
  } catch (error) {
    throw refusal(error, configurationFile)
  }
}

export function* readSite(request: Request, load: Loader = importModule): Task<Site> {
  const configuration =
    typeof request.configuration === 'string'
      ? yield* readSiteFile(
          request.configuration,
          load,
          request.options?.encoding as string | undefined
        )
      : request.configuration

  try {
    return yield* completed(checkKeys(configuration), request, load)
  } catch (error) {
    throw refusal(error, configuration?.configurationFile)
  }
}

function* completed(configuration: SiteConfiguration, request: Request, load: Loader): Task<Site> {
  const {configurationFile, layout, output, theme} = configuration
  const locations = readLocations(configuration, request)
  const {folder} = locations
  const modules = configurationFile?.match(/^.*\.[cm]?[jt]s$/)?.slice() ?? []
  const hasTheme = theme !== false && output?.type !== 'html' && !layout && !locations.preamble

  const loadAndList: Loader = (specifier, from) => {
    try {
      modules.push(fileURLToPath(urlOfModule(specifier, from)))
    } catch {
      // The loader says what is wrong.
    }

    return load(specifier, from)
  }

  // These two are for `emdd render`, which may share the file.
  const names = optionNames.filter((name) => name !== 'to' && name !== 'from')
  const given = Object.entries(configuration)
    .filter(([name]) => names.includes(name))
    .map(([name, value]) => [name, groups.includes(name) ? withInherited(value) : value])
  const configured = yield* resolveModules(Object.fromEntries(given), folder, loadAndList)
  if (typeof configured.root === 'string') configured.root = resolveRoot(configured.root, folder)
  createProcessor({...configured, builtins: undefined}).freeze()
  const flagged = yield* resolveModules(request.options ?? {}, process.cwd(), loadAndList)
  const merged = mergeOptions(configured, flagged)

  const isTrusted = (merged.trust ?? 'full') === 'full'
  const {unlisted, ...listed} = yield* readPluginLists(configuration, merged, (it) =>
    loadAndList(it, folder)
  )

  const options: Options = {
    ...merged,
    root: merged.root ?? (isTrusted ? folder : undefined),
    sanitize: isTrusted ? undefined : allowingEquations(schemaOf(merged)),
    ...listed,
    // As features, so that `disable` and the options of their names overrule them.
    enable: ['headingIds', ...(hasTheme ? (['highlight'] as const) : []), ...(merged.enable ?? [])]
  }
  createProcessor(options).freeze()
  const jobs = request.jobs ?? configuration.jobs
  const address = readAddress(configuration)
  return {
    ...locations,
    ...address,
    hasBaseFolder: existsSync(join(locations.source, decodeUrl(address.base))),
    unlisted,
    request,
    configuration,
    options,
    hasTheme,
    isTrusted,
    jobs,
    modules
  }
}

function refusal(cause: unknown, path: string | undefined): ConfigurationError {
  const line =
    path && cause instanceof KeyError ? lineOfKey(textOrNothing(path), cause.path) : undefined
  const where = path
    ? `In the configuration \`${labelOf(path)}\`${line ? `, line ${line}` : ''}: `
    : ''
  return new ConfigurationError(where + explainSystemError(cause), {cause})
}

function textOrNothing(path: string): string {
  try {
    return decode(readFileSync(path)).text
  } catch {
    return ''
  }
}
