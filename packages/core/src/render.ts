import type {VFile} from 'vfile'
import type {Options} from './options.js'
import {createProcessor, processorOf} from './processor.js'
import {readSettings} from './settings.js'
import {type Source, toFile} from './source.js'
import {finishNow} from './sync.js'

/** Render a document. On an error in it, rejects with a `VFileMessage` that lists all `messages`. */
export async function render(source: Source, options?: Options | null): Promise<VFile> {
  return createProcessor(options).process(toFile(source))
}

/** `render` for a run of text: it reads no block syntax, and gives no paragraph. */
export async function renderInline(source: Source, options?: Options | null): Promise<VFile> {
  return processorOf(readSettings(options, true)).process(toFile(source))
}

/** `render` for documents and plugins that do not wait. */
export function renderSync(source: Source, options?: Options | null): VFile {
  const file = toFile(source)
  finishNow(file, (done) => createProcessor(options).process(file, done))
  return file
}
