import {Writable} from 'node:stream'
import {startServer} from '@emdd/language-server/internal'
import {formatCalls} from '../../format/format-calls.js'
import {CommandError} from '../errors.js'
import {parseFlags} from '../flags.js'
import {lspHelp, showHelp} from '../help.js'
import {writeStandardOutput} from '../output.js'

export const isServer = true

export async function run(args: string[]): Promise<number> {
  // VS Code's client adds the id of its process.
  const own = args.filter((it) => !it.startsWith('--clientProcessId='))
  const {values, paths} = parseFlags('lsp', own, {stdio: 'boolean', help: 'boolean'} as const)
  if (values.help) return showHelp(lspHelp)
  if (!values.stdio || paths.length > 0)
    throw new CommandError('An editor starts the language server, as `emdd lsp --stdio`.')

  const output = new Writable({
    write: (chunk, _, done) => void writeStandardOutput(chunk).then(() => done(), done)
  })
  startServer({input: process.stdin, output, format: formatCalls})
  return new Promise(() => {})
}
