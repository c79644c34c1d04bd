import {createProcessor, type Options} from '@emdd/core'
import {switches} from '@emdd/core/internal'
import {
  explainSystemError,
  loadConfiguration,
  mergeOptions,
  resolveModules
} from '@emdd/core/internal/node'
import {runTask} from '@emdd/util/tasks'
import {perConfiguration} from './configuration.js'
import {CommandError} from './errors.js'
import type {Values} from './flags.js'

/** The flags of every command. */
export const commonFlags = {
  config: 'string',
  noConfig: 'boolean',
  var: 'list',
  strictVariables: 'boolean',
  plugin: 'list',
  rule: 'list',
  builtins: 'string',
  root: 'string',
  engine: 'string',
  trust: 'string',
  limit: 'list',
  encoding: 'string',
  preset: 'string',
  enable: 'list',
  disable: 'list',
  html: 'boolean',
  breaks: 'boolean',
  linkify: 'boolean',
  typographer: 'boolean',
  highlight: 'boolean',
  headingIds: 'boolean',
  slugify: 'string',
  verbose: 'boolean',
  help: 'boolean'
} as const

/** Flags that are the options of their names. */
export const htmlFlags = {
  xhtmlOut: 'boolean',
  langPrefix: 'string',
  linkTarget: 'string',
  quotes: 'string'
} as const

export const outputFlags = {
  ...htmlFlags,
  from: 'string',
  to: 'string',
  jsxImportSource: 'string'
} as const

type Given = Values<typeof commonFlags & typeof outputFlags>
type Extend = (options: Options, configurationFile: string) => Promise<Options>

/** Gives the options for a document: those of its configuration file, with the flags over them. */
export function createOptionsReader(
  flags: Given,
  extend?: Extend
): (file?: {path?: string | undefined}) => Promise<Options> {
  return perConfiguration(flags, (path) => readOptions(path, flags, extend))
}

async function readOptions(
  path: string | undefined,
  flags: Given,
  extend?: Extend
): Promise<Options> {
  const configured =
    path === undefined
      ? {}
      : await checked(
          async () => runTask(loadConfiguration(path, flags.encoding)),
          `In the configuration \`${path}\`: `
        )
  const flagged = () => runTask(resolveModules(optionsOfFlags(flags), process.cwd()))
  const merged = await checked(async () => mergeOptions(configured, await flagged()), '')
  return path && extend ? checked(() => extend(merged, path), '') : merged
}

async function checked(read: () => Promise<Options>, context: string): Promise<Options> {
  try {
    const options = await read()
    createProcessor(options).freeze()
    return options
  } catch (cause) {
    throw new CommandError(context + explainSystemError(cause), {cause})
  }
}

/** The options that flags give, with modules still as their names. */
export function optionsOfFlags(flags: Given): Record<string, unknown> {
  const names = (lists: string[] | string | undefined) =>
    lists === undefined ? undefined : (String(lists).match(/[^\s,]+/g) ?? [])
  const sameNames = [
    'root',
    'strictVariables',
    'engine',
    'trust',
    'encoding',
    'preset',
    'slugify',
    ...switches,
    ...Object.keys(outputFlags)
  ] as Array<keyof Given>
  const options = {
    ...Object.fromEntries(sameNames.map((name) => [name, flags[name]])),
    limits: flags.limit && Object.fromEntries((names(flags.limit) ?? []).map(readLimit)),
    variables: flags.var && Object.fromEntries(flags.var.map(readVariable)),
    plugins: flags.plugin,
    rules: flags.rule,
    builtins: names(flags.builtins),
    enable: names(flags.enable),
    disable: names(flags.disable)
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return Object.fromEntries(given)
}

function readVariable(written: string): [string, string | boolean] {
  const [, name, value = ''] = /^([A-Za-z_][\w-]*)=(.*)$/s.exec(written) ?? []
  if (name) return [name, value === 'true' || value === 'false' ? value === 'true' : value]
  throw new CommandError(
    `\`--var\` takes a name and a value, as in \`version=1.2\`, not \`${written}\`.`
  )
}

function readLimit(written: string): [string, number] {
  const [, name, value] = /^(\w+)=(\d+(?:e\d+)?|Infinity)$/.exec(written) ?? []
  if (name) return [name, Number(value)]
  throw new CommandError(
    `\`--limit\` takes a name and a number, as in \`maxCalls=1000\`, not \`${written}\`.`
  )
}
