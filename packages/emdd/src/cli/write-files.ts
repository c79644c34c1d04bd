import {accessSync, constants, mkdirSync, realpathSync, statSync, writeFileSync} from 'node:fs'
import {dirname} from 'node:path'
import {explainSystemError, replaceFile} from '@emdd/core/internal/node'
import {encode} from '@emdd/util/text'
import type {VFile} from 'vfile'
import {CommandError} from './errors.js'
import {type Content, writeStandardOutput} from './output.js'

/** These may lead to a file that the shell is writing to. */
const openStream = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/\w+)\/fd\/\d+)$/

/** Write a command's result to standard output or to `-o`, but never over a file that was read. */
export async function writeResult(
  text: string,
  output: string | undefined,
  files: VFile[]
): Promise<void> {
  if (output === undefined || output === '-' || output === '/dev/stdout')
    return writeStandardOutput(text)
  const sources = files.flatMap((file) => [file.path ?? [], file.data.dependencies ?? []].flat())

  if (sources.some((source) => isSameFile(source, output))) {
    throw new CommandError(`Will not write to \`${output}\`: it is one of the files being read.`)
  }

  writeFileAtomically(output, text)
}

function isSameFile(left: string, right: string): boolean {
  try {
    const [a, b] = [statSync(left, {bigint: true}), statSync(right, {bigint: true})]
    return a.isFile() && a.dev === b.dev && a.ino === b.ino
  } catch {
    return false
  }
}

/** Write a file whole or not at all. */
export function writeFileAtomically(path: string, text: Content): void {
  try {
    const existing = statSync(path, {throwIfNoEntry: false})

    // A device, a pipe or an open stream cannot be replaced.
    if (existing && (!existing.isFile() || openStream.test(path)))
      writeFileSync(path, text, {flag: 'a'})
    else if (existing) {
      accessSync(path, constants.W_OK)
      replaceFile(realpathSync(path), text, existing)
    } else {
      mkdirSync(dirname(path), {recursive: true})
      replaceFile(path, text)
    }
  } catch (cause) {
    throw new CommandError(`Cannot write \`${path}\`: ${explainSystemError(cause)}.`, {cause})
  }
}

/** New text for a file, in its encoding. It is refused if any byte of the old text would not come back. */
export function encodeAsBefore(
  text: string,
  {
    path = '<stdin>',
    source,
    exact,
    encoding
  }: {path: string | undefined; source: Content; exact: string; encoding: string}
): Uint8Array {
  const [bytes, before] = [encode(text, encoding), encode(exact, encoding)]
  if (bytes && before && Buffer.from(source).equals(before)) return bytes
  throw new CommandError(
    `Cannot write \`${path}\` in ${encoding} without changing other bytes. Save it as UTF-8.`
  )
}
