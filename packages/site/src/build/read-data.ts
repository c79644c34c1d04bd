import {resolve} from 'node:path'
import type {Options} from '@emdd/core'
import {Fault} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import {fillText, parseDataFile, withValues} from 'remark-emdd/internal'
import type {SiteConfiguration} from '../config/configuration.js'
import {type Faults, KeyError} from '../config/faults.js'
import type {Site} from '../config/site.js'
import {digestOf} from '../files/digests.js'
import {readSource} from '../sources/read.js'

const languages = new Map<string | undefined, Parameters<typeof parseDataFile>[1]>([
  ['.json', 'json'],
  ['.json5', 'json5'],
  ['.jsonc', 'json5'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
  ['.csv', 'csv'],
  ['.tsv', 'tsv']
])

/** The variables of the key `data`. Each file's hash is added to `inputs`. */
export function readData(
  {data}: SiteConfiguration,
  {folder, inputs}: Pick<Site, 'folder' | 'inputs'>,
  options: Options,
  faults: Faults
): Record<string, unknown> {
  function read(name: string, given: string): unknown {
    const refuse = (reason: string) => faults.add(new KeyError(`data.${name}`, reason))
    const path = resolve(folder, given.replaceAll('\\', '/'))
    const file = readSource(path, options)
    const language = languages.get(file.extname?.toLowerCase())
    const failure = file.messages.find((it) => it.fatal)
    inputs.set(path, digestOf(String(file)))

    if (!/^[\p{ID_Start}_][\p{ID_Continue}]*$/u.test(name) || /^(?:site|docArgs)$/.test(name))
      return refuse(`\`${name}\` in \`data\` cannot name a variable. Choose one such as \`team\`.`)
    if (!language) return refuse(`\`data.${name}\` must be a JSON, YAML, CSV or TSV file.`)
    if (failure) return refuse(`${file.path}: ${failure.reason}`)

    try {
      return parseDataFile(String(file), language, (point) => point)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      const {place = {line: 1, column: 1}} = error.details
      const {line, column} = 'start' in place ? place.start : place
      return refuse(`${file.path}:${line}:${column}: ${error.message}`)
    }
  }

  const entries = Object.entries(data ?? {}).filter(([, path]) => path)
  return Object.fromEntries(entries.map(([name, path]) => [name, read(name, path)]))
}

const wordKeys = new Set(['title', 'description', 'label', 'text'])
const holders = ['title', 'description', 'navigation', 'header', 'locales'] as const

/** The configuration, with the placeholders in its titles, descriptions and labels filled. */
export function withLabelsFilled(
  configuration: SiteConfiguration,
  {variables = {}}: Options,
  faults: Faults
): SiteConfiguration {
  const scope = withValues(undefined, variables as Record<string, unknown>, 'option')

  function fill(value: unknown, key: string, path: string): unknown {
    if (Array.isArray(value)) return value.map((it) => fill(it, '', path))
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([name, it]) => [name, fill(it, name, `${path}.${name}`)])
      )
    if (typeof value !== 'string' || !wordKeys.has(key)) return value

    return fillText(value, scope, ({written}, isDeclared) => {
      if (isDeclared) faults.add(new KeyError(path, `In \`${path}\`, \`${written}\` has no value.`))
    })
  }

  const filled = holders
    .filter((key) => key in configuration)
    .map((key) => [key, fill(configuration[key], key, key)])
  return {...configuration, ...Object.fromEntries(filled)}
}
