import {resolve} from 'node:path'
import {didYouMean} from '@emdd/util/messages'
import {runTask} from '@emdd/util/tasks'
import {checkEncoding} from '@emdd/util/text'
import {describe, holdsMembers, isRecord, plainOptions, withInherited} from '@emdd/util/values'
import {readFlags} from './compare/flags.js'
import type {Comparison} from './compare/output.js'
import type {Runner} from './run/runner.js'

/** A function that gives the value, or its parts. With `auto`, every example gets it. */
export type Fixture =
  | (() => unknown)
  | {setup?(): unknown; teardown?(value: unknown): unknown; auto?: boolean | undefined}

/** What the key `test` of a configuration holds. */
export interface TestOptions {
  /** The languages to run, or `all`. */
  lang?: readonly string[] | undefined
  /** Such as `NUMBER` and `-ELLIPSIS`. */
  flags?: readonly string[] | undefined
  /** A document's examples share their variables. */
  continuation?: boolean | undefined
  /** For each example, in milliseconds. */
  timeout?: number | undefined
  /** Globs for files to leave out. */
  ignore?: readonly string[] | undefined
  /** That of files without a byte-order mark. By default it is the configuration's own, or else detected. */
  encoding?: string | undefined
  /** Variables for every example. */
  globals?: Readonly<Record<string, unknown>> | undefined
  env?: Readonly<Record<string, string>> | undefined
  fixtures?: Readonly<Record<string, Fixture>> | undefined
  /** More languages. They go before the built-in ones. */
  runners?: readonly Runner[] | undefined
  /** In place of `compareOutput`. */
  compare?: Comparison | undefined
  /** The file that these were read from. JavaScript runs in another process, which loads it again. */
  configurationFile?: string | undefined
}

export const defaultTimeout = 30_000

const isString = (value: unknown) => typeof value === 'string'
const isFunction = (value: unknown) => typeof value === 'function'
const isStrings = (value: unknown) => Array.isArray(value) && value.every(isString)
const holdsOnly = (test: (member: unknown) => boolean) => (value: unknown) =>
  holdsMembers(value) && Object.values(value).every(test)
const isFixture = (value: unknown) =>
  isFunction(value) || (isRecord(value) && isFunction(value.setup ?? value.teardown))
const isRunner = (value: unknown) =>
  isRecord(value) && isStrings(value.names) && isFunction(value.start)

const kinds: Record<keyof TestOptions, [expected: string, test: (value: unknown) => boolean]> = {
  lang: ['a list of names', isStrings],
  flags: ['a list of flags', isStrings],
  continuation: ['`true` or `false`', (it) => typeof it === 'boolean'],
  timeout: [
    'a whole number of milliseconds',
    (it) => Number.isInteger(it) && Number(it) > 0 && Number(it) < 1e9
  ],
  ignore: ['a list of globs', isStrings],
  encoding: ['the name of an encoding', (it) => isString(it) && Boolean(checkEncoding(it))],
  globals: ['an object', holdsMembers],
  env: ['an object of strings', holdsOnly(isString)],
  fixtures: [
    'an object of functions, or of objects with `setup` and `teardown`',
    holdsOnly(isFixture)
  ],
  runners: [
    'a list of objects with `names` and `start`',
    (it) => Array.isArray(it) && it.every(isRunner)
  ],
  compare: ['a function', isFunction],
  configurationFile: ['a path', isString]
}

export const optionNames = Object.keys(kinds)

/** Gives a plain copy. */
export function checkOptions(given: unknown): TestOptions {
  if (!holdsMembers(given))
    throw new TypeError(`\`test\` must be an object, not ${describe(given)}.`)
  const options = plainOptions(given, optionNames)
  for (const name of ['globals', 'env', 'fixtures'])
    if (options[name]) options[name] = withInherited(options[name])

  for (const [name, value] of Object.entries(options)) {
    if (!optionNames.includes(name))
      throw new TypeError(
        `Unknown key \`test.${name}\`.${didYouMean(name, optionNames)} The keys are: ${optionNames.join(', ')}.`
      )
    const [expected, test] = kinds[name as keyof TestOptions]
    if (value !== undefined && !test(value))
      throw new TypeError(`\`test.${name}\` must be ${expected}.`)
  }

  readFlags((options as TestOptions).flags ?? [])
  return options
}

export async function loadOptions(path: string): Promise<TestOptions> {
  // Late, since Vitest loads this file anew for each document.
  const {readConfigurationFile} = await import('@emdd/core/internal/configuration-file')
  const {test = {}, encoding} = await runTask(readConfigurationFile(path))
  return {
    ...(isString(encoding) && {encoding}),
    ...checkOptions(test),
    configurationFile: resolve(path)
  }
}
