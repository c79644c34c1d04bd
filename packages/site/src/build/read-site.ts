import {existsSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {createProcessor, type Options} from '@emdd/core'
import {docsFeatures, optionNames, whenLoaded} from '@emdd/core/internal'
import {
  importModule,
  type Loader,
  mergeOptions,
  readConfiguration,
  resolveModules,
  resolveRoot,
  urlOfModule
} from '@emdd/core/internal/node'
import {decodeUrl} from '@emdd/util/html'
import {type Task, wait} from '@emdd/util/tasks'
import {withInherited} from '@emdd/util/values'
import {schemaOf} from 'remark-emdd/internal'
import {componentPlugin} from '../components/component-plugin.js'
import {readBrand} from '../config/brand.js'
import {checkKeys} from '../config/check-keys.js'
import type {Request, SiteConfiguration} from '../config/configuration.js'
import {Faults} from '../config/faults.js'
import type {Compat} from '../config/generator.js'
import {readLocales} from '../config/locales.js'
import {readAddress, readLocations} from '../config/locations.js'
import {checkRedirects} from '../config/redirects.js'
import type {Site} from '../config/site.js'
import {digestOfFile} from '../files/digests.js'
import {isInside} from '../files/paths.js'
import {summaryNames} from '../generators/index.js'
import {readPluginLists} from './plugin-lists.js'
import {readCompat} from './read-compat.js'
import {readData, withLabelsFilled} from './read-data.js'

/** The options whose members are options too. The site copies them, and its cache compares them. */
const groups = ['limits', 'sanitize', 'scope', 'variables']

export function* readSiteFile(path: string, load: Loader = importModule): Task<SiteConfiguration> {
  const faults = new Faults(resolve(path))
  const configuration = checkKeys(yield* readFile(path, load), faults)
  faults.failIfAny()
  return configuration
}

function* readFile(path: string, load: Loader, encoding?: string): Task<SiteConfiguration> {
  const configurationFile = resolve(path)
  const faults = new Faults(configurationFile)
  const content = yield* faults.attempt(readConfiguration(configurationFile, load, encoding), '')
  faults.failIfAny()
  return {...content, configurationFile}
}

export function* readSite(request: Request, load: Loader = importModule): Task<Site> {
  yield* wait(whenLoaded(() => {}))
  const given =
    typeof request.configuration === 'string'
      ? yield* readFile(
          request.configuration,
          load,
          request.options?.encoding as string | undefined
        )
      : request.configuration
  const faults = new Faults(given?.configurationFile)
  const site = yield* faults.attempt(completed(given, request, load, faults), '')
  faults.failIfAny()
  return site as Site
}

function* completed(
  given: SiteConfiguration,
  request: Request,
  load: Loader,
  faults: Faults
): Task<Site> {
  const checked = checkKeys(given, faults)
  const located = readLocations(checked, request, faults)
  const other = existsSync(located.source) ? readCompat(checked, located, faults) : undefined
  const {compat, configuration = checked, source = located.source} = other ?? {}
  const {configurationFile, layout, output, theme} = configuration
  const locations = {...located, source}
  const {folder} = locations
  const address = readAddress(configuration, faults)
  checkRedirects(configuration, faults)
  const modules = configurationFile?.match(/^.*\.[cm]?[jt]s$/)?.slice() ?? []
  const hasTheme = (theme ?? !locations.preamble) && output?.type !== 'html' && !layout
  const inputs = new Map<string, string>(
    compat?.file ? [[compat.file, digestOfFile(compat.file)]] : []
  )

  const loadAndList: Loader = (specifier, from) => {
    try {
      modules.push(fileURLToPath(urlOfModule(specifier, from)))
    } catch {
      // The loader says what is wrong.
    }

    return load(specifier, from)
  }

  const configured = yield* readOptions(configuration, folder, loadAndList, faults)
  const flagged = yield* resolveModules(request.options ?? {}, process.cwd(), loadAndList)
  const own = mergeOptions(configured, flagged)
  const variables = readData(configuration, {folder, inputs}, own, faults)
  const merged = configuration.data ? mergeOptions({variables}, own) : own
  const filled = withLabelsFilled(configuration, merged, faults)
  const isTrusted = (merged.trust ?? 'full') === 'full'
  const loadPlugin = (specifier: string) => loadAndList(specifier, folder)
  const {unlisted, ...listed} = yield* readPluginLists(configuration, merged, loadPlugin, faults)

  const options: Options = {
    ...merged,
    ...(compat && optionsWith(compat, merged)),
    root: merged.root ?? (isTrusted ? outerOf(folder, compat?.project) : undefined),
    sanitize: isTrusted ? undefined : schemaOf(merged),
    ...listed,
    plugins: [...(listed.plugins ?? []), ...(compat ? [componentPlugin] : [])],
    // As features, so that `disable` and the options of their names overrule them.
    enable: [
      'headingIds',
      ...(hasTheme ? featuresOfTheme(merged, source) : []),
      ...(compat ? [...docsFeatures, ...(compat.options.enable ?? [])] : []),
      ...(merged.enable ?? [])
    ]
  }
  createProcessor(options).freeze()

  return {
    ...locations,
    ...address,
    hasBaseFolder: existsSync(join(source, decodeUrl(address.base))),
    unlisted,
    request,
    configuration: filled,
    options,
    hasTheme,
    compat,
    brand: readBrand(configuration, locations, faults),
    inputs,
    locales: readLocales(filled, source, faults),
    isTrusted,
    jobs: request.jobs ?? configuration.jobs,
    modules
  }
}

function optionsWith({options}: Compat, own: Options): Options {
  const slugify = own.slugify ?? options.slugify
  return {...(slugify && {slugify}), rules: [...(own.rules ?? []), ...(options.rules ?? [])]}
}

function outerOf(folder: string, project = folder): string {
  return isInside(project, folder) ? project : folder
}

function featuresOfTheme({preset}: Options, source: string): NonNullable<Options['enable']> {
  if (preset) return ['highlight']
  const isBook = existsSync(join(source, summaryNames[0] ?? ''))
  return ['highlight', ...docsFeatures, ...(isBook ? (['hiddenLines'] as const) : [])]
}

/** The processor's options. Each is checked alone, as the processor stops at the first fault. */
function* readOptions(
  configuration: SiteConfiguration,
  folder: string,
  load: Loader,
  faults: Faults
): Task<Options> {
  function* read(name: string, value: unknown): Task<Options> {
    const given = {[name]: groups.includes(name) ? withInherited(value) : value}
    const option = yield* resolveModules(given, folder, load)
    // A plugin may depend on others, and a site knows more built-ins than the processor does.
    if (/^re(?:mark|hype)Plugins$/.test(name) && Array.isArray(value)) return option
    if (name !== 'builtins') createProcessor(option).freeze()
    return option
  }

  const options: Options = {}

  for (const [name, value] of Object.entries(configuration)) {
    // These two are for `emdd render`, which may share the file.
    if (!optionNames.includes(name) || name === 'to' || name === 'from') continue
    Object.assign(options, yield* faults.attempt(read(name, value), name))
  }

  if (typeof options.root === 'string') options.root = resolveRoot(options.root, folder)
  return options
}
