// An entry of its own, for a process that needs a configuration and not the processor.

import {existsSync, readFileSync} from 'node:fs'
import {resolve} from 'node:path'
import {Fault} from '@emdd/util/messages'
import {type Task, wait} from '@emdd/util/tasks'
import {decode} from '@emdd/util/text'
import {checkJsonDepth, describe, holdsMembers} from '@emdd/util/values'
import JSON5 from 'json5'
import {importModule, type Loader} from './load-module.js'

const warnedOf = new Set<string>()

/** The object that a configuration file holds or exports. */
export function* readConfigurationFile(
  path: string,
  load: Loader = importModule,
  encoding?: string
): Task<Record<string, unknown>> {
  const isModule = /\.[cm]?[jt]s$/.test(path)
  if (isModule && existsSync(path) && decode(readFileSync(path)).encoding !== 'utf-8')
    throw new Error(
      'It is not UTF-8, and Node reads modules in no other encoding. Save it as UTF-8.'
    )
  const content = isModule
    ? (yield* wait(load(resolve(path), resolve(path, '..')))).default
    : readJson(path, encoding)

  if (!holdsMembers(content)) {
    throw new Error(
      `It must hold an object of options, or export one by default, not ${describe(content)}.`
    )
  }

  return content
}

// JSON5 takes the comments and trailing commas that people put into configuration.
function readJson(path: string, encoding: string | undefined): unknown {
  const bytes = readFileSync(path)
  const detected = decode(bytes)
  // The encoding is named for the documents, beside which a configuration is often UTF-8.
  const {text, problem} = detected.problem && encoding ? decode(bytes, encoding) : detected
  if (problem?.ruleId === 'not-text') throw new Error(problem.reason)

  if (problem && !warnedOf.has(resolve(path))) {
    warnedOf.add(resolve(path))
    console.warn(
      `${path}:${problem.place.line}:${problem.place.column} warning: ${problem.reason} [${problem.ruleId}]`
    )
  }

  try {
    checkJsonDepth(text, (point) => point)
    return JSON5.parse(text)
  } catch (cause) {
    if (cause instanceof Fault && cause.details.place && 'line' in cause.details.place) {
      const {line, column} = cause.details.place
      throw new Error(`${cause.message} See line ${line}, column ${column}.`, {cause})
    }

    const reason =
      cause instanceof Error
        ? cause.message.replace(/^JSON5: (.*) at (\d+):(\d+)$/, '$1 at line $2, column $3')
        : ''
    throw new Error(`It is not valid JSON: ${reason}.`, {cause})
  }
}
