import {dirname} from 'node:path'
import {type Example, type Reporter, type Result, reporters, runExamples} from '@emdd/doctest'
import {
  chosenBy,
  failed,
  findExamplesAndRest,
  labelOf,
  quoteForShell,
  summaryOf
} from '@emdd/doctest/internal'
import {CommandError, exitCodes} from '../errors.js'
import {parseFlags} from '../flags.js'
import {showHelp, testHelp} from '../help.js'
import {readDocuments} from '../input.js'
import {hasColour, writeStandardOutput} from '../output.js'
import {attempt, printMessages} from '../processing.js'
import {findTestFiles} from '../test/find-files.js'
import {createTestOptionsReader, filterOf, flags, type Given} from '../test/options.js'
import {emit, type Tested, update} from '../test/write.js'

interface Plan {
  files: Tested[]
  leftOut: Example[]
  unread: string[]
  /** For the files that fail as a whole. */
  faults: Result[]
}

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('test', args, flags)
  if (values.help) return showHelp(testHelp)
  const {reporter: name = 'pretty'} = values
  const reporter: Reporter | undefined = Object.entries(reporters).find(([it]) => it === name)?.[1]
  const filter = filterOf(values)

  if (!reporter)
    throw new CommandError(
      `\`--reporter\` cannot be \`${name}\`. It must be one of: ${Object.keys(reporters).join(', ')}.`
    )
  if (values.update && paths.includes('-'))
    throw new CommandError('`--update` cannot write to standard input.')

  const onlyFinds = values.list || values.emit !== undefined
  // An exit, unlike a signal, ends the processes of the examples too.
  for (const [signal, code] of [
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143]
  ] as const)
    process.on(signal, () => process.exit(code))
  const plan = await planOf(paths.length > 0 ? paths : ['.'], values)
  if (!onlyFinds) return test(plan, reporter, values, commandOf(args))

  const {emit: folder} = values
  const lines = plan.files.flatMap((file) =>
    folder === undefined ? file.examples.filter(filter).map(describe) : emit(file, folder)
  )
  await writeStandardOutput(lines.map((line) => `${line}\n`).join(''))
  for (const fault of plan.faults)
    process.stderr.write(reporters.pretty.onResult?.(fault, {}) ?? '')
  return plan.faults.length > 0 ? exitCodes.fault : exitCodes.success
}

/** As a shell would take it. */
function commandOf(args: string[]): string {
  const quote = (it: string) => (/^[\w./,=:@-]+$/.test(it) ? it : quoteForShell(it))
  return ['emdd', 'test', ...args.map(quote)].join(' ')
}

function describe(example: Example): string {
  return `${example.path}:${example.line} ${example.lang} ${labelOf(example)}${example.options.skip ? ' (skipped)' : ''}`
}

async function planOf(paths: string[], given: Given): Promise<Plan> {
  const optionsFor = createTestOptionsReader(given)
  const {ignore = [], configurationFile = '.'} = await optionsFor()
  const ignored = [
    ...(given.ignore ?? []).map((glob) => ({glob, folder: '.'})),
    ...ignore.map((glob) => ({glob, folder: dirname(configurationFile)}))
  ]
  const found = await findTestFiles(paths, {
    modules: given.modules,
    globs: given.glob ?? [],
    ignored
  })
  const plan: Plan = {files: [], leftOut: [], unread: [], faults: []}

  for (const file of found.length > 0 ? await readDocuments('test', found, optionsFor) : []) {
    const {path = '<stdin>', value} = file
    const options = await optionsFor(file)
    const all = await attempt(file, () => findExamplesAndRest(file, options, plan.unread))
    await printMessages(file, value, {...given, ...options})
    const examples = all?.filter(chosenBy(options)) ?? []
    const whole = {
      path,
      line: 1,
      lang: '',
      code: '',
      codeLine: 0,
      margin: '',
      options: {name: path, fixtures: [], flags: {}}
    }

    for (const it of examples)
      if (given.skip?.some((text) => it.code.includes(text))) it.options.skip = true
    plan.leftOut.push(...(all ?? []).filter((it) => !examples.includes(it)))
    plan.files.push({path, bytes: value as Uint8Array, examples, options})
    if (!all) plan.faults.push(failed(whole, 'It cannot be read.'))
    else if (given.failNocode && examples.every((it) => it.options.skip))
      plan.faults.push(
        failed(whole, 'It has no example to run, which `--fail-nocode` makes a failure.')
      )
  }

  return plan
}

async function test(
  {files, leftOut, unread, faults}: Plan,
  reporter: Reporter,
  given: Given,
  command: string
): Promise<number> {
  const style = {verbose: given.verbose, colour: hasColour(process.stdout)}
  const results: Result[] = []
  const hasFailed = () => results.some((it) => it.status === 'failed')

  for await (const result of resultsOf(files, faults, given)) {
    results.push(result)
    const text = reporter.onResult?.(result, style)
    if (text) await writeStandardOutput(text)
    if (given.bail && result.status === 'failed') break
  }

  const whole = {results, leftOut, unread, command}
  await writeStandardOutput(reporter.onEnd(whole, style))
  if (reporter !== reporters.pretty) process.stderr.write(summaryOf(whole))
  return hasFailed() ? exitCodes.fault : exitCodes.success
}

async function* resultsOf(files: Tested[], faults: Result[], given: Given): AsyncGenerator<Result> {
  const filter = filterOf(given)
  yield* faults

  // Files with one configuration are one run, in which they can share a process.
  for (const options of new Set(files.map((it) => it.options))) {
    const own = files.filter((it) => it.options === options)
    const stream = runExamples(
      own.flatMap((it) => it.examples),
      {...options, filter}
    )

    if (given.update) {
      const results: Result[] = []
      for await (const result of stream) results.push(result)
      for (const file of own)
        yield* await update(
          file,
          results.filter((it) => it.example.path === file.path)
        )
    } else yield* stream
  }
}
