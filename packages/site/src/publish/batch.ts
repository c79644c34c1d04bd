import {writeFileSync} from 'node:fs'

/** Files whose contents lie one after another in memory that threads share. */
export interface Batch {
  memory: SharedArrayBuffer
  files: Array<{path: string; start: number; end: number}>
}

export function writeBatch({memory, files}: Batch): void {
  for (const {path, start, end} of files)
    writeFileSync(path, new Uint8Array(memory, start, end - start))
}
