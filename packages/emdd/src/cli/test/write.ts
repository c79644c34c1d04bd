import {existsSync, readFileSync} from 'node:fs'
import {join, relative} from 'node:path'
import {type Example, findExamples, type Result, runExamples, type TestOptions} from '@emdd/doctest'
import {chosenBy, scriptNotice, scriptsOf, updateExpected} from '@emdd/doctest/internal'
import {decode, encode} from '@emdd/util/text'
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
export async function update(file: Tested, results: Result[]): Promise<Result[]> {
  const {path, bytes, options} = file
  if (results.every((it) => it.status !== 'failed')) return results
  const {exact, encoding} = decode(bytes, options.encoding)

  function canEncode(text: string): boolean {
    if (encode(text, encoding)) return true
    process.stderr.write(
      `Cannot update an example in ${path}: ${encoding} lacks one of its characters.\n`
    )
    return false
  }

  const trial = updateExpected(exact, results, {runners: options.runners, canEncode})
  if (trial.mended.size === 0) return results
  const passing = await passingIn(trial.text, file, results)
  const isMended = (it: Result) => it.failures.every((failure) => trial.mended.has(failure))
  const kept = results.filter(
    (it) => it.status === 'failed' && isMended(it) && passing.has(it.example)
  )
  const {text} = updateExpected(exact, kept, {runners: options.runners})

  for (const {example, failures} of results.filter((it) => !kept.includes(it)))
    if (failures.some((it) => trial.mended.has(it)))
      process.stderr.write(
        `Not updated: the example at ${path}:${example.line} would still fail.\n`
      )

  if (kept.length === 0) return results

  if (!existsSync(path) || !readFileSync(path).equals(bytes))
    throw new CommandError(`Will not update \`${path}\`: it has changed since it was read.`)
  writeFileAtomically(path, encodeAsBefore(text, {path, source: bytes, exact, encoding}))
  process.stderr.write(`Updated ${path}\n`)

  return results.map((it) =>
    kept.includes(it) ? {...it, failures: [], status: 'passed', note: 'updated'} : it
  )
}

/** Run the same examples in the new text. A new value that reads as prose passes, but does not count. */
async function passingIn(
  value: string,
  {path, examples: before, options}: Tested,
  results: Result[]
): Promise<Set<Example>> {
  const examples = findExamples({path, value}, {runners: options.runners})
    .filter(chosenBy(options))
    .map((it, index) => ({...it, options: before[index]?.options ?? it.options}))
  const earlier = new Map<Example, Result | undefined>(
    examples.map((it, index) => [it, results.find(({example}) => example === before[index])])
  )
  const filter = (it: Example) => earlier.get(it) !== undefined
  const passing = new Set<Example>()

  for await (const {example, status, claims} of runExamples(examples, {...options, filter})) {
    const old = earlier.get(example)
    const isChecked = (claims?.prose ?? 0) <= (old?.claims?.prose ?? 0)
    if (old && status === 'passed' && isChecked) passing.add(old.example)
  }

  return passing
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
      text.includes(scriptNotice) &&
      !readFileSync(target, 'utf8').includes(scriptNotice)
    )
      throw new CommandError(`Will not replace \`${target}\`: \`--emit\` did not write it.`)
    writeFileAtomically(target, text)
    return target
  })
}
