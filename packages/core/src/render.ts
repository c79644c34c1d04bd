import type {VFile} from 'vfile'
import {withSavedFeatures} from './formats/mdast.js'
import type {Options} from './options.js'
import {type EmddProcessor, processorOf} from './processor.js'
import {readSettings} from './settings.js'
import {type Source, toFile} from './source.js'
import {finishNow} from './sync.js'

/** Render a document. On an error in it, rejects with a `VFileMessage` that lists all `messages`. */
export async function render(source: Source, options?: Options | null): Promise<VFile> {
  const file = toFile(source)
  return processorFor(file, options).process(file)
}

/** `render` for a run of text: it reads no block syntax, and gives no paragraph. */
export async function renderInline(source: Source, options?: Options | null): Promise<VFile> {
  const file = toFile(source)
  return processorFor(file, options, true).process(file)
}

/** `render` for documents and plugins that do not wait. */
export function renderSync(source: Source, options?: Options | null): VFile {
  const file = toFile(source)
  finishNow(file, (done) => processorFor(file, options).process(file, done))
  return file
}

function processorFor(
  file: VFile,
  options: Options | null | undefined,
  inline = false
): EmddProcessor {
  const isSaved = options?.from === 'mdast'
  return processorOf(
    readSettings(isSaved ? withSavedFeatures(options, String(file)) : options, inline)
  )
}
