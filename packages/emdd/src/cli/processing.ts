import type {VFile} from 'vfile'
import {CommandError, exitCodes, explain} from './errors.js'

/** Do some work on a document. Gives `undefined` if it fails with one of the file's own messages. */
export async function attempt<Value>(
  file: VFile,
  work: () => Value | Promise<Value>
): Promise<Value | undefined> {
  try {
    return await work()
  } catch (cause) {
    if (file.messages.some((message) => message === cause)) return undefined
    const reason = `Cannot process \`${file.path ?? '<stdin>'}\`: ${explain(cause, false)}`
    throw new CommandError(reason, {cause, exitCode: exitCodes.fault})
  }
}

/** Print a file's messages. `source` is what it held when it was read. */
export async function printMessages(
  file: VFile,
  source: VFile['value'],
  {verbose = false, encoding}: {verbose?: boolean | undefined; encoding?: string | undefined}
): Promise<void> {
  if (file.messages.length === 0) return
  const {formatMessages} = await import('./messages.js')
  process.stderr.write(formatMessages(file, source, verbose, encoding))
}

export function count(size: number, noun: string): string {
  return `${size} ${noun}${size === 1 ? '' : 's'}`
}
