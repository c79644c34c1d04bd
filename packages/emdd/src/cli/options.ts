import {dirname, relative, resolve} from 'node:path'
import {createProcessor, type Options} from '@emdd/core'
import {featuresNamed, switches} from '@emdd/core/internal'
import {findConfiguration, loadConfiguration, resolveModules} from '@emdd/core/internal/config'
import type {VFile} from 'vfile'
import {CommandError, explain, explainSystemError} from './errors.js'
import type {Values} from './flags.js'

/** The flags of every command. */
export const commonFlags = {
  config: 'string',
  noConfig: 'boolean',
  plugin: 'list',
  rule: 'list',
  builtins: 'string',
  root: 'string',
  engine: 'string',
  preset: 'string',
  enable: 'list',
  disable: 'list',
  html: 'boolean',
  breaks: 'boolean',
  linkify: 'boolean',
  typographer: 'boolean',
  highlight: 'boolean',
  headingIds: 'boolean',
  verbose: 'boolean',
  help: 'boolean'
} as const

/** Flags that are the options of their names. */
export const outputFlags = {
  from: 'string',
  to: 'string',
  xhtmlOut: 'boolean',
  langPrefix: 'string',
  linkTarget: 'string',
  quotes: 'string',
  jsxImportSource: 'string'
} as const

type Given = Values<typeof commonFlags & typeof outputFlags>

/** Gives the options for a document: those of its configuration file, with the flags over them. */
export function createOptionsReader(flags: Given): (file?: VFile) => Promise<Options> {
  const byPath = new Map<string | undefined, Promise<Options>>()

  return (file) => {
    const path = configurationOf(file, flags)
    const options = byPath.get(path) ?? readOptions(path, flags)
    byPath.set(path, options)
    return options
  }
}

function configurationOf(file: VFile | undefined, {config, noConfig}: Given): string | undefined {
  if (config !== undefined || noConfig) return config

  try {
    const own = file?.path ? findConfiguration(dirname(resolve(file.path))) : undefined
    const found = own ?? findConfiguration(process.cwd())
    return found && relative('.', found)
  } catch (cause) {
    throw new CommandError(explain(cause, false), {cause})
  }
}

async function readOptions(path: string | undefined, flags: Given): Promise<Options> {
  const configured =
    path === undefined
      ? {}
      : await checked(() => loadConfiguration(path), `In the configuration \`${path}\`: `)
  return checked(async () => merge(configured, await optionsOfFlags(flags)), '')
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

function optionsOfFlags(flags: Given): Promise<Options> {
  const names = (lists: string[] | string | undefined) =>
    lists === undefined ? undefined : (String(lists).match(/[^\s,]+/g) ?? [])
  const sameNames = ['root', 'engine', 'preset', ...switches, ...Object.keys(outputFlags)] as Array<
    keyof Given
  >
  const options = {
    ...Object.fromEntries(sameNames.map((name) => [name, flags[name]])),
    plugins: flags.plugin,
    rules: flags.rule,
    builtins: names(flags.builtins),
    enable: names(flags.enable),
    disable: names(flags.disable)
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return resolveModules(Object.fromEntries(given), process.cwd())
}

function merge(configured: Options, flagged: Options): Options {
  const {enable = [], disable = []} = flagged
  const named = new Set([...enable, ...disable].flatMap(featuresNamed))
  const isNamed = (name: string) => featuresNamed(name).some((feature) => named.has(feature))
  // What the flags switch on or off, the configuration no longer does.
  const overruled = switches.filter(isNamed).map((name) => [name, undefined])

  return {
    ...configured,
    ...Object.fromEntries(overruled),
    ...flagged,
    plugins: [...(configured.plugins ?? []), ...(flagged.plugins ?? [])],
    rules: [...(configured.rules ?? []), ...(flagged.rules ?? [])],
    enable: [...(configured.enable ?? []), ...enable],
    disable: [
      ...(configured.disable ?? []).flatMap(featuresNamed).filter((it) => !named.has(it)),
      ...disable
    ]
  }
}
