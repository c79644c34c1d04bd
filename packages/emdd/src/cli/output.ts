import {
  accessSync,
  constants,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync
} from 'node:fs'
import {dirname, join} from 'node:path'
import {CommandError, codeOf, explainSystemError} from './errors.js'

/** These may lead to a file that the shell is writing to. */
const openStream = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/\w+)\/fd\/\d+)$/
const writeResult = process.stdout.write.bind(process.stdout)

// The callback of the write gets the same error, and deals with it.
process.stdout.on('error', () => {})
process.stderr.on('error', () => {})

/** Keep standard output for the result: whatever else is written to it goes to standard error. */
export function divertStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr)
}

export async function writeStandardOutput(text: string): Promise<void> {
  const cause = await new Promise((done) => writeResult(text, done))
  // A reader such as `head` may leave early.
  if (!cause || codeOf(cause) === 'EPIPE') return
  throw new CommandError(`Cannot write to standard output: ${explainSystemError(cause)}.`, {cause})
}

export function flushError(): Promise<unknown> {
  return new Promise((done) => process.stderr.write('', done))
}

export function isSameFile(left: string, right: string): boolean {
  try {
    const [a, b] = [statSync(left, {bigint: true}), statSync(right, {bigint: true})]
    return a.isFile() && a.dev === b.dev && a.ino === b.ino
  } catch {
    return false
  }
}

/** Write a file whole or not at all. */
export function writeFileAtomically(path: string, text: string): void {
  try {
    const existing = statSync(path, {throwIfNoEntry: false})

    // A device, a pipe or an open stream cannot be replaced.
    if (existing && (!existing.isFile() || openStream.test(path)))
      writeFileSync(path, text, {flag: 'a'})
    else if (existing) {
      accessSync(path, constants.W_OK)
      replace(realpathSync(path), text, existing.mode)
    } else {
      mkdirSync(dirname(path), {recursive: true})
      replace(path, text, undefined)
    }
  } catch (cause) {
    throw new CommandError(`Cannot write \`${path}\`: ${explainSystemError(cause)}.`, {cause})
  }
}

function replace(path: string, text: string, mode: number | undefined): void {
  const temporary = join(dirname(path), `.emdd-${process.pid}.tmp`)

  try {
    writeFileSync(temporary, text, {mode})
    renameSync(temporary, path)
  } finally {
    rmSync(temporary, {force: true})
  }
}
