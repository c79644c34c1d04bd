import {plainOptions} from '@emdd/util/values'
import type {VFile} from 'vfile'
import {withSavedFeatures} from '../formats/mdast.js'
import {whenLoaded} from '../modules/when-loaded.js'
import type {Options} from '../settings/options.js'
import {optionNames, readSettings} from '../settings/settings.js'
import {type EmddProcessor, processorOf} from './processor.js'
import {type Source, toFile} from './source.js'
import {finishNow} from './sync.js'

/** Render a document. On an error in it, rejects with a `VFileMessage` that lists all `messages`. */
export async function render(source: Source, options?: Options | null): Promise<VFile> {
  const file = toFile(source, options)
  return processLater(file, options, false)
}

/** `render` for a run of text: it reads no block syntax, and gives no paragraph. */
export async function renderInline(source: Source, options?: Options | null): Promise<VFile> {
  const file = toFile(source, options)
  return processLater(file, options, true)
}

function processLater(
  file: VFile,
  options: Options | null | undefined,
  inline: boolean
): Promise<VFile> {
  const processor = whenLoaded(() => processorFor(file, options, inline))
  return processor instanceof Promise
    ? processor.then((it) => it.process(file))
    : processor.process(file)
}

/** `render` for documents and plugins that do not wait. */
export function renderSync(source: Source, options?: Options | null): VFile {
  const file = toFile(source, options)
  finishNow(file, (done) => processorFor(file, options).process(file, done))
  return file
}

/** Making a processor costs as much as rendering a short page, so those for simple options are kept. */
const processors = new Map<string, EmddProcessor>()
/** The same for each object of `variables`, whose members are read when they are needed. */
const byVariables = new WeakMap<object, typeof processors>()
const maxProcessors = 16
let withoutOptions: EmddProcessor | undefined

function processorFor(
  file: VFile,
  given: Options | null | undefined,
  inline = false
): EmddProcessor {
  if (given !== undefined || inline) return processorWith(given, file, inline)
  withoutOptions ??= processorWith(given, file, inline)
  return withoutOptions
}

function processorWith(
  given: Options | null | undefined,
  file: VFile,
  inline: boolean
): EmddProcessor {
  const plain = plainOptions(given, optionNames)
  const options = plain.from === 'mdast' ? withSavedFeatures(plain, String(file)) : plain
  const create = () => processorOf(readSettings(options, inline))
  const {variables, ...others} = options
  const isPlain = variables === undefined || variables?.constructor === Object
  if (!isPlain || !Object.values(others).every(isSimple)) return create()

  const kept = variables ? (byVariables.get(variables) ?? new Map()) : processors
  if (variables) byVariables.set(variables, kept)
  const key = JSON.stringify([others, inline])
  const known = kept.get(key)
  if (known) return known
  const processor = create().freeze()
  if (kept.size >= maxProcessors) kept.clear()
  kept.set(key, processor)
  return processor
}

function isSimple(value: unknown): boolean {
  return Array.isArray(value)
    ? value.every((it) => typeof it === 'string')
    : ['string', 'boolean', 'undefined'].includes(typeof value)
}
