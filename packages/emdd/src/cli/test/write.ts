import {existsSync, readFileSync} from 'node:fs'
import {join, relative} from 'node:path'
import type {Example, Result, TestOptions} from '@emdd/doctest'
import {scriptMark, scriptsOf, updateExpected} from '@emdd/doctest/internal'
import {decode, encode} from '@emdd/text'
import {CommandError} from '../errors.js'
import {encodeAsBefore, writeFileAtomically} from '../write-files.js'

export interface Tested {
  path: string
  /** What it held when it was read. */
  bytes: Uint8Array
  examples: Example[]
  options: TestOptions
}

/** Rewrite a file's expected output. Gives its results, in which what was mended has passed. */
export function update({path, bytes, options}: Tested, results: Result[]): Result[] {
  if (results.every((it) => it.status !== 'failed')) return results
  const {exact, encoding} = decode(bytes, options.encoding)

  function canEncode(text: string): boolean {
    if (encode(text, encoding)) return true
    process.stderr.write(
      `Cannot update an example in ${path}: ${encoding} lacks one of its characters.\n`
    )
    return false
  }

  const {text, mended} = updateExpected(exact, results, {runners: options.runners, canEncode})
  if (mended.size === 0) return results

  if (!existsSync(path) || !readFileSync(path).equals(bytes))
    throw new CommandError(`Will not update \`${path}\`: it has changed since it was read.`)
  writeFileAtomically(path, encodeAsBefore(text, {path, source: bytes, exact, encoding}))
  process.stderr.write(`Updated ${path}\n`)

  return results.map((result) => {
    const failures = result.failures.filter((it) => !mended.has(it))
    const isMended = failures.length === 0 && result.status === 'failed'
    return isMended
      ? {...result, failures, status: 'passed', note: 'updated'}
      : {...result, failures}
  })
}

/** Gives the paths that were written. */
export function emit({path, examples, options}: Tested, folder: string): string[] {
  const name = relative('.', path)
    .replace(/(?<=^|[/\\])\.\.(?=[/\\])/g, '_')
    .replace(/[<>]/g, '')

  return scriptsOf(examples, options).map(({extension, text}) => {
    const target = join(folder, `${name}.${extension}`)
    if (
      existsSync(target) &&
      text.includes(scriptMark) &&
      !readFileSync(target, 'utf8').includes(scriptMark)
    )
      throw new CommandError(`Will not replace \`${target}\`: \`--emit\` did not write it.`)
    writeFileAtomically(target, text)
    return target
  })
}
