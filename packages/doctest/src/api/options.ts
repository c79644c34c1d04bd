import {resolve} from 'node:path'
import {didYouMean} from '@emdd/util/messages'
import {runTask} from '@emdd/util/tasks'
import {checkEncoding} from '@emdd/util/text'
import {describe, holdsMembers, isRecord, plainOptions, withInherited} from '@emdd/util/values'
import {readFlags} from '../examples/flags.js'
import type {TestOptions} from './runner.js'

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
