import {closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {StringDecoder} from 'node:string_decoder'

const chunk = Buffer.allocUnsafe(1 << 16)

/** A file that a process prints to, read as it grows. */
export class OutputFile {
  readonly descriptor: number
  readonly #decoder = new StringDecoder()
  #position = 0

  constructor(descriptor: number) {
    this.descriptor = descriptor
  }

  /** It has no name, so nothing is left of it however the run ends. */
  static create(): OutputFile {
    const folder = mkdtempSync(join(tmpdir(), 'emdd-output-'))
    const file = new OutputFile(openSync(join(folder, 'output'), 'a+'))
    rmSync(folder, {recursive: true})
    return file
  }

  /** What has been added since the last time. */
  take(): string {
    let text = ''

    for (
      let size = chunk.length;
      size === chunk.length && text.length < 2 ** 25;
      this.#position += size
    ) {
      size = readSync(this.descriptor, chunk, 0, chunk.length, this.#position)
      text += this.#decoder.write(chunk.subarray(0, size))
    }

    return text
  }

  tail(): string {
    this.#position = Math.max(this.#position, fstatSync(this.descriptor).size - 1000)
    return this.take()
  }

  close(): void {
    closeSync(this.descriptor)
  }
}
