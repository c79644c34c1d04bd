import {explainSystemError} from '@emdd/core/internal/node'
import type {Example, TestOptions} from '@emdd/doctest'
import {checkOptions, chosenBy, labelOf, loadOptions} from '@emdd/doctest/internal'
import {perConfiguration} from '../configuration.js'
import {CommandError, explain} from '../errors.js'
import {readWholeNumber, type Values} from '../flags.js'

export const flags = {
  bail: 'boolean',
  config: 'string',
  continuation: 'boolean',
  emit: 'string',
  encoding: 'string',
  failNocode: 'boolean',
  flag: 'list',
  glob: 'list',
  grep: 'string',
  help: 'boolean',
  ignore: 'list',
  lang: 'list',
  list: 'boolean',
  modules: 'boolean',
  noConfig: 'boolean',
  readme: 'boolean',
  reporter: 'string',
  skip: 'list',
  timeout: 'string',
  update: 'boolean',
  verbose: 'boolean'
} as const

const readmeFlags = ['BARE_RESULTS', 'IGNORE_PROSE']

export type Given = Values<typeof flags>

/** Gives the options for a file: `test` of its configuration, with the flags over it. */
export function createTestOptionsReader(
  given: Given
): (file?: {path?: string | undefined}) => Promise<TestOptions> {
  return perConfiguration(given, (path) => read(path, given))
}

async function read(path: string | undefined, given: Given): Promise<TestOptions> {
  const configured = await (path === undefined
    ? ({} as TestOptions)
    : loadOptions(path).catch((cause) => {
        throw new CommandError(`In the configuration \`${path}\`: ${explainSystemError(cause)}`, {
          cause
        })
      }))
  const words = (lists: string[] | undefined) => lists && (String(lists).match(/[^\s,]+/g) ?? [])
  const options = {
    ...configured,
    continuation: given.continuation ?? given.readme ?? configured.continuation,
    encoding: given.encoding ?? configured.encoding,
    lang: words(given.lang) ?? configured.lang,
    flags: [
      ...(given.readme ? readmeFlags : []),
      ...(configured.flags ?? []),
      ...(words(given.flag) ?? [])
    ],
    timeout:
      readWholeNumber('--timeout', given.timeout, {least: 1, most: 999_999_999}) ??
      configured.timeout
  }

  try {
    checkOptions(options)
    chosenBy(options)
    return options
  } catch (cause) {
    throw new CommandError(explain(cause, false), {cause})
  }
}

/** `--grep` looks at an example's place, name and code. */
export function filterOf({grep}: Given): (example: Example) => boolean {
  try {
    const pattern = grep === undefined ? undefined : new RegExp(grep, 'm')
    return (it) =>
      !pattern || [`${it.path}:${it.line}`, labelOf(it), it.code].some((text) => pattern.test(text))
  } catch (cause) {
    throw new CommandError(`\`--grep\` takes a regular expression. ${explain(cause, false)}.`, {
      cause
    })
  }
}
