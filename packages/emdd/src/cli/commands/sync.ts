import {existsSync, readFileSync, realpathSync} from 'node:fs'
import {dirname, resolve} from 'node:path'
import {setImmediate} from 'node:timers/promises'
import {toFile} from '@emdd/core/internal'
import {removeLeftovers} from '@emdd/core/internal/node'
import {decode} from '@emdd/util/text'
import type {VFile} from 'vfile'
import {syncText} from '../../sync/sync-text.js'
import {differenceOf} from '../difference.js'
import {CommandError, exitCodes, explain} from '../errors.js'
import {findFiles} from '../find-files.js'
import {parseFlags, type Values} from '../flags.js'
import {showHelp, syncHelp} from '../help.js'
import {readDocuments} from '../input.js'
import {commonFlags, createOptionsReader} from '../options.js'
import {writeStandardOutput} from '../output.js'
import {attempt, count, printMessages} from '../processing.js'
import {encodeAsBefore, writeFileAtomically} from '../write-files.js'

const flags = {...commonFlags, check: 'boolean', strict: 'boolean'} as const

type OptionsFor = ReturnType<typeof createOptionsReader>

interface Outcome {
  exitCode: number
  parts?: number
  differs?: boolean
  /** The files that its calls read. */
  sources?: string[]
}

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('sync', args, flags)
  if (values.help) return showHelp(syncHelp)
  const optionsFor = createOptionsReader(values)
  const all = await findFiles('sync', paths)
  const outcomes = new Map<string, Outcome>()
  const changed = new Set<string>()
  let due = new Set(all)
  const files = values.check ? [] : all.filter((it) => existsSync(it))
  for (const folder of new Set(files.map((it) => dirname(realpathSync(it)))))
    removeLeftovers(folder)

  // One file may include another that is brought up to date after it.
  for (let round = 0; due.size > 0 && round < all.length; round++) {
    const stale = new Set<string>()

    for (const path of due) {
      const outcome = await syncPath(path, optionsFor, values)
      outcomes.set(path, outcome)
      stale.delete(path)
      if (!outcome.differs) continue
      changed.add(path)
      if (values.check) continue
      for (const [other, {sources}] of outcomes)
        if (other !== path && other !== '-' && sources?.includes(resolve(path))) stale.add(other)
    }

    due = stale
  }

  const done = [...outcomes.values()]
  const failed = done.filter(({parts}) => parts === undefined).length
  const summary = [
    count(all.length, 'file'),
    `${changed.size} ${values.check ? 'to update' : 'updated'}`,
    ...(failed > 0 ? [`${failed} failed`] : [])
  ]
  if (values.check || all.some((path) => path !== '-'))
    process.stderr.write(`${summary.join(', ')}\n`)
  if (done.every(({parts}) => parts === 0))
    process.stderr.write('No `<!-- emdd: … -->` marker was found. See `emdd sync --help`.\n')
  return done.reduce<number>((worst, {exitCode}) => Math.max(worst, exitCode), exitCodes.success)
}

/** A file that fails stays as it is, and stops no other. */
async function syncPath(
  path: string,
  optionsFor: OptionsFor,
  values: Values<typeof flags>
): Promise<Outcome> {
  // A wrong flag or configuration ends the command, and is told once.
  await optionsFor(path === '-' ? {} : {path})

  try {
    const [file] = await readDocuments('sync', [path], optionsFor)
    return file ? await syncFile(file, optionsFor, values) : {exitCode: exitCodes.usage}
  } catch (error) {
    if (!(error instanceof CommandError)) throw error
    process.stderr.write(`emdd: ${explain(error, values.verbose ?? false)}\n`)
    return {exitCode: error.exitCode}
  }
}

async function syncFile(
  file: VFile,
  optionsFor: OptionsFor,
  values: Values<typeof flags>
): Promise<Outcome> {
  const options = await optionsFor(file)
  const {path, value: source} = file
  const decoded = decode(source, options.encoding)
  const {exact, encoding} = decoded
  const synced = await attempt(file, () => syncText(toFile(file, options), decoded, options))
  await printMessages(file, source, {...values, ...options})
  // Let a rejection that a call left unhandled surface before anything is written.
  await setImmediate()
  if (!synced || file.messages.some(({fatal}) => fatal || values.strict))
    return {exitCode: exitCodes.fault}

  const differs = synced.text !== exact
  const bytes = () => encodeAsBefore(synced.text, {path, source, exact, encoding})

  if (values.check) {
    if (differs) await writeStandardOutput(differenceOf(path ?? '<stdin>', exact, synced.text))
  } else if (!path) await writeStandardOutput(differs ? bytes() : source)
  else if (differs) {
    if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(source)))
      throw new CommandError(`Will not update \`${path}\`: it has changed since it was read.`)
    writeFileAtomically(path, bytes())
  }

  return {
    exitCode: values.check && differs ? exitCodes.fault : exitCodes.success,
    parts: synced.parts,
    differs,
    sources: (file.data.dependencies ?? []).map((it) => resolve(it))
  }
}
