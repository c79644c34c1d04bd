import {setImmediate} from 'node:timers/promises'
import {createProcessor, type Options, render} from '@emdd/core'
import type {VFile} from 'vfile'
import {CommandError, exitCodes, explain} from './errors.js'
import {parseFlags} from './flags.js'
import {renderHelp} from './help.js'
import {readDocuments} from './input.js'
import {
  divertStandardOutput,
  isSameFile,
  writeFileAtomically,
  writeStandardOutput
} from './output.js'

const flags = {
  to: {type: 'string'},
  output: {type: 'string', short: 'o'},
  plugin: {type: 'string', multiple: true},
  preset: {type: 'string'},
  root: {type: 'string'},
  strict: {type: 'boolean'},
  verbose: {type: 'boolean'},
  help: {type: 'boolean', short: 'h'}
} as const

export async function run(args: string[]): Promise<number> {
  const {values, positionals: paths} = parseFlags('render', args, flags)
  const {output = '-', strict, verbose = false} = values

  if (values.help) {
    await writeStandardOutput(renderHelp)
    return exitCodes.success
  }

  if (values.to === 'html5' && paths.length > 1) {
    throw new CommandError('A whole page is made of one document. Render each file by itself.')
  }

  divertStandardOutput()
  const options = await optionsOf(values)
  const files = await readDocuments(paths)
  for (const file of files) await renderAndReport(file, options, verbose)
  // Let a rejection that a document left unhandled surface before anything is written.
  await setImmediate()

  const messages = files.flatMap((file) => file.messages)
  if (messages.some((message) => message.fatal)) return exitCodes.fault

  if (strict && messages.length > 0) {
    throw new CommandError('Nothing was written, as `--strict` makes warnings fail.', {
      exitCode: exitCodes.fault
    })
  }

  const result = files.map((file) => String(file).replace(/(?<=[^\n])$/, '\n')).join('')
  if (output === '-' || output === '/dev/stdout') await writeStandardOutput(result)
  else writeOutputFile(output, result, files)
  return exitCodes.success
}

async function optionsOf(values: {
  to?: string
  preset?: string
  root?: string
  plugin?: string[]
}): Promise<Options> {
  const {to, preset, root} = values
  const plugins = []

  for (const specifier of values.plugin ?? []) {
    const {loadPlugins} = await import('./plugins.js')
    plugins.push(...(await loadPlugins(specifier)))
  }

  const options = {to, preset, root, plugins} as Options

  try {
    createProcessor(options).freeze()
  } catch (cause) {
    throw new CommandError(explain(cause, false), {cause})
  }

  return options
}

async function renderAndReport(file: VFile, options: Options, verbose: boolean): Promise<void> {
  const source = file.value

  try {
    await render(file, options)
  } catch (cause) {
    if (!file.messages.some((message) => message === cause)) {
      const reason = `Cannot render \`${file.path ?? '<stdin>'}\`: ${explain(cause, false)}`
      throw new CommandError(reason, {cause, exitCode: exitCodes.fault})
    }
  }

  if (file.messages.length === 0) return
  const {formatMessages} = await import('./messages.js')
  process.stderr.write(formatMessages(file, source, verbose))
}

function writeOutputFile(output: string, result: string, files: VFile[]): void {
  const sources = files.flatMap((file) => [file.path ?? [], file.data.dependencies ?? []].flat())

  if (sources.some((source) => isSameFile(source, output))) {
    throw new CommandError(`Will not write to \`${output}\`: it is one of the files being read.`)
  }

  writeFileAtomically(output, result)
}
