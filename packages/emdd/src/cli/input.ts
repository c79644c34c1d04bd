import {readFile} from 'node:fs/promises'
import {buffer} from 'node:stream/consumers'
import {explainSystemError} from '@emdd/core/internal/node'
import {VFile} from 'vfile'
import {CommandError} from './errors.js'

/** Read the documents at these paths. `-`, or no path at all, is standard input. */
export async function readDocuments(command: string, paths: string[]): Promise<VFile[]> {
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new CommandError(`Name a file, or pipe one in. See \`emdd ${command} --help\`.`)
  }

  const files: VFile[] = []
  for (const path of paths.length > 0 ? paths : ['-']) files.push(await readDocument(path))
  return files
}

async function readDocument(path: string): Promise<VFile> {
  try {
    return new VFile(
      path === '-' ? await buffer(process.stdin) : {path, value: await readFile(path)}
    )
  } catch (cause) {
    const name = path === '-' ? 'standard input' : `\`${path}\``
    throw new CommandError(`Cannot read ${name}: ${explainSystemError(cause)}.`, {cause})
  }
}
