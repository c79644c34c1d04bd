import type {Root} from 'mdast'
import type {VFile} from 'vfile'
import {whenLoaded} from '../modules/when-loaded.js'
import type {Options} from '../settings/options.js'
import {prepare, read, run, runLater} from './prepare.js'
import type {Source} from './source.js'
import {finishNow} from './sync.js'

/** Render a document. On an error in it, rejects with a `VFileMessage` that lists all `messages`. */
export function render(source: Source | Root, options?: Options | null): Promise<VFile> {
  return renderLater(source, options, false)
}

/** `render` for a run of text: it reads no block syntax, and gives no paragraph. */
export function renderInline(source: Source, options?: Options | null): Promise<VFile> {
  return renderLater(source, options, true)
}

async function renderLater(
  source: Source | Root,
  given: Options | null | undefined,
  inline: boolean
): Promise<VFile> {
  const {file, options} = read(source, given)
  const prepared = whenLoaded(() => prepare(file, options, inline))
  return prepared instanceof Promise ? prepared.then(runLater) : runLater(prepared)
}

/** `render` for documents and plugins that do not wait. */
export function renderSync(source: Source | Root, given?: Options | null): VFile {
  const {file, options} = read(source, given)
  finishNow(file, (done) => run(prepare(file, options), done))
  return file
}
