import {dirname, resolve} from 'node:path'
import {setImmediate} from 'node:timers/promises'
import {render, renderInline} from '@emdd/core'
import type {VFile} from 'vfile'
import {CommandError, exitCodes} from '../errors.js'
import {parseFlags} from '../flags.js'
import {renderHelp, showHelp} from '../help.js'
import {readDocuments} from '../input.js'
import {commonFlags, createOptionsReader, outputFlags} from '../options.js'
import {attempt, printMessages} from '../processing.js'
import {tellWatcher, watch} from '../watch.js'
import {writeResult} from '../write-files.js'

const flags = {
  ...commonFlags,
  ...outputFlags,
  inline: 'boolean',
  output: 'string',
  strict: 'boolean',
  watch: 'boolean'
} as const

/** The formats whose results can be put one after another. */
const joinable: unknown[] = [undefined, 'html', 'markdown', 'text']

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('render', args, flags)
  if (values.help) return showHelp(renderHelp)

  if (values.watch) {
    const [first] = paths
    if (!first || paths.includes('-') || !values.output)
      throw new CommandError(
        '`--watch` needs a file to read and one to write: `emdd render FILE -o OUT --watch`.'
      )
    return watch(
      ['render', ...args],
      {sources: paths, folder: dirname(first), output: resolve(values.output)},
      values
    )
  }

  const optionsFor = createOptionsReader(values)
  const files = await readDocuments('render', paths, optionsFor)

  for (const file of files) {
    const options = await optionsFor(file)
    const source = file.value

    if (files.length > 1 && !joinable.includes(options.to)) {
      throw new CommandError(
        `With \`to\` set to ${typeof options.to === 'string' ? `\`${options.to}\`` : 'your own format'}, each file has to be rendered by itself.`
      )
    }

    await attempt(file, () => (values.inline ? renderInline : render)(file, options))
    // The positions in a saved tree are not in its JSON.
    await printMessages(file, options.from === 'mdast' ? '' : source, {...values, ...options})
  }

  await tellWatcher(files)
  // Let a rejection that a document left unhandled surface before anything is written.
  await setImmediate()
  const messages = files.flatMap((file) => file.messages)
  if (messages.some((message) => message.fatal)) return exitCodes.fault

  if (values.strict && messages.length > 0) {
    throw new CommandError('Nothing was written, as `--strict` makes warnings fail.', {
      exitCode: exitCodes.fault
    })
  }

  await writeResult(files.map(textOf).join(''), values.output, files)
  if (values.watch === false) process.stderr.write(`Wrote ${values.output}\n`)
  return exitCodes.success
}

function textOf(file: VFile): string {
  if (file.result !== undefined)
    throw new CommandError('The format must give text for the command line to write it.')
  // The format `expanded` keeps every byte.
  if ('sourceMap' in file.data) return String(file)
  return String(file).replace(/(?<=[^\n])$/, '\n')
}
