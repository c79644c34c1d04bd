import {createReadStream, readFileSync, statSync} from 'node:fs'
import type {Reading} from '@emdd/core/internal'
import {explainSystemError} from '@emdd/core/internal/node'
import {readLimits} from '@emdd/limits'
import {VFile} from 'vfile'
import {CommandError} from './errors.js'

type ReadingOf = (file: {path?: string}) => Promise<Reading>

/** Read the documents at these paths. `-`, or no path at all, is standard input. */
export async function readDocuments(
  command: string,
  paths: string[],
  readingOf: ReadingOf
): Promise<VFile[]> {
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new CommandError(`Name a file, or pipe one in. See \`emdd ${command} --help\`.`)
  }

  const files: VFile[] = []

  for (const path of paths.length > 0 ? paths : ['-']) {
    const place = path === '-' ? {} : {path}
    const {maxInputSize} = readLimits((await readingOf(place)).limits)
    files.push(new VFile({...place, value: await readBytes(path, maxInputSize)}))
  }

  return files
}

/** It stops just past the limit, which is enough for the document to be refused. */
async function readBytes(path: string, most: number): Promise<Buffer> {
  try {
    const stats = path === '-' ? undefined : statSync(path)
    if (stats?.isFile() && stats.size <= most) return readFileSync(path)
    const chunks: Buffer[] = []
    let size = 0

    for await (const chunk of stats ? createReadStream(path) : process.stdin) {
      chunks.push(chunk)
      size += chunk.length
      if (size > most) break
    }

    return Buffer.concat(chunks)
  } catch (cause) {
    const name = path === '-' ? 'standard input' : `\`${path}\``
    throw new CommandError(`Cannot read ${name}: ${explainSystemError(cause)}.`, {cause})
  }
}
