import {codeOf, explainSystemError} from '@emdd/core/internal/node'
import {CommandError} from './errors.js'

export type Content = string | Uint8Array

const writeUndiverted = process.stdout.write.bind(process.stdout)

// The callback of the write gets the same error, and deals with it.
process.stdout.on('error', () => {})
process.stderr.on('error', () => {})

/** Keep standard output for the result: whatever else is written to it goes to standard error. */
export function divertStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr)
}

export async function writeStandardOutput(text: Content): Promise<void> {
  const cause = await new Promise((done) => writeUndiverted(text, done))
  // A reader such as `head` may leave early.
  if (!cause || codeOf(cause) === 'EPIPE') return
  throw new CommandError(`Cannot write to standard output: ${explainSystemError(cause)}.`, {cause})
}

export function hasColour({isTTY}: NodeJS.WriteStream): boolean {
  return isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
}

export function flushError(): Promise<unknown> {
  return new Promise((done) => process.stderr.write('', done))
}
