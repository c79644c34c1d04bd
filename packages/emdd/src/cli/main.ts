import {existsSync, readFileSync} from 'node:fs'
import {CommandError, exitCodes, explain} from './errors.js'
import {mainHelp, showHelp} from './help.js'
import {divertStandardOutput, flushError, writeStandardOutput} from './output.js'

interface Command {
  run(args: string[]): Promise<number>
  /** It outlives errors, and ends the process itself. */
  isServer?: boolean
}

// Loaded on demand, so that a command pays only for what it uses.
const commands = new Map<string, () => Promise<Command>>([
  ['check', () => import('./commands/check.js')],
  ['expand', () => import('./commands/expand.js')],
  ['fmt', () => import('./commands/fmt.js')],
  ['init', () => import('./commands/init.js')],
  ['inspect', () => import('./commands/inspect.js')],
  ['lsp', () => import('./commands/lsp.js')],
  ['render', () => import('./commands/render.js')],
  ['site', () => import('./commands/site.js')],
  ['sync', () => import('./commands/sync.js')],
  ['test', () => import('./commands/test.js')]
])

async function main(args: string[]): Promise<number> {
  const [first, ...rest] = args

  if (first === '--version' || first === '-v') {
    const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8')
    await writeStandardOutput(`${JSON.parse(manifest).version}\n`)
    return exitCodes.success
  }

  if (first === '--help' || first === '-h' || first === 'help' || (!first && process.stdin.isTTY)) {
    if (first === 'help' && commands.has(rest[0] ?? '')) return main([...rest, '--help'])
    return showHelp(mainHelp)
  }

  const named = commands.get(first ?? '')

  if (named) {
    // Yarn's Plug'n'Play can `require` an ES module only once it has been imported.
    if ('pnp' in process.versions) await (await import('./preload.js')).preload()
    const command = await named()
    if (command.isServer) process.off('exit', failIfCutShort).off('uncaughtException', failForStray)
    return command.run(rest)
  }

  if (first && /^[a-z]+$/i.test(first) && !existsSync(first)) {
    throw new CommandError(`\`${first}\` is neither a command nor a file. See \`emdd --help\`.`)
  }

  return main(['render', ...args])
}

function fail(error: unknown): number {
  process.stderr.write(`emdd: ${explain(error, process.argv.includes('--verbose'))}\n`)
  return error instanceof CommandError ? error.exitCode : exitCodes.fault
}

let isDone = false

// A timer or a server that a document left behind must not keep the command running.
async function exit(code: number): Promise<never> {
  await flushError()
  isDone = true
  process.exit(code)
}

let hasRunDry = false
process.once('beforeExit', () => {
  hasRunDry = true
})

/** Work that was cut short must not pass for a success. */
function failIfCutShort(code: number): void {
  if (isDone || code !== exitCodes.success) return
  const reason = hasRunDry
    ? 'A document or a plugin waits for a promise that never settles.'
    : 'A document or a plugin ended the command with `process.exit`.'
  process.exitCode = fail(new CommandError(reason, {exitCode: exitCodes.fault}))
}

function failForStray(cause: Error): void {
  const reason = `Code that a document or a plugin left running failed: ${explain(cause, false)}`
  void exit(fail(new CommandError(reason, {cause, exitCode: exitCodes.fault})))
}

process.on('exit', failIfCutShort).on('uncaughtException', failForStray)
divertStandardOutput()
void main(process.argv.slice(2)).catch(fail).then(exit)
