// The way of a document: `prepare` does what depends on its source alone, and `run` the rest.

import {takeAsParsed} from '@emdd/limits'
import {copyTree} from '@emdd/util/mdast'
import {isRecord, plainOptions} from '@emdd/util/values'
import type {Root} from 'mdast'
import {
  giveToNextRun,
  ownCopyOf,
  prepareDocument,
  type RunOptions,
  readRunOptions,
  setupOf
} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import {withSavedFeatures} from '../formats/mdast.js'
import type {Options} from '../settings/options.js'
import {optionNames} from '../settings/settings.js'
import type {EmddProcessor} from './processor.js'
import {processorFor} from './processors.js'
import {type Source, toFile} from './source.js'

export interface Parsed {
  file: VFile
  tree: Root
}

export interface Prepared extends Parsed {
  processor: EmddProcessor
  /** The `variables` and the `context` of the options. */
  values: RunOptions
}

/** A document's file, and the options that it is read with. */
export function read(
  source: Source | Root,
  given: Options | null | undefined
): {file: VFile; options: Options} {
  const plain = plainOptions(given, optionNames)
  const isTree = isRecord(source) && source.type === 'root' && !('value' in source)
  const file = toFile(
    isTree ? JSON.stringify(source) : (source as Source),
    plain,
    plain.to === 'expanded'
  )
  const isSaved = isTree || plain.from === 'mdast'
  return {
    file,
    options: isSaved ? withSavedFeatures({...plain, from: 'mdast'}, String(file)) : plain
  }
}

export function prepare(
  file: VFile,
  {variables, context, ...options}: Options,
  inline = false
): Prepared {
  const processor = processorFor(
    options,
    inline,
    options.to === 'expanded' && file.extname === '.mdx'
  )
  const values = readRunOptions({variables, context})
  const tree = processor.parse(file)
  prepareDocument(tree, file, setupOf(processor))
  return {file, tree, processor, values}
}

/** This uses the tree up, and leaves the output in the file. */
export function run(
  {file, tree, processor, values}: Prepared,
  done: (error?: Error) => undefined
): void {
  giveToNextRun(file, values)

  processor.run(tree, file, (error, result): undefined => {
    if (!result) return done(error)

    try {
      const output: unknown = processor.stringify(result, file)
      if (typeof output === 'string' || output instanceof Uint8Array) file.value = output
      else file.result = output
    } catch (error) {
      return done(error as Error)
    }

    return done()
  })
}

export function runLater(prepared: Prepared): Promise<VFile> {
  return new Promise((resolve, reject) => {
    run(prepared, (error) => void (error ? reject(error) : resolve(prepared.file)))
  })
}

/** A file and a tree that share nothing with these. */
export function copyOf({file: original, tree: parsed}: Parsed): Parsed {
  const file = copyFile(original)
  const tree = copyTree(parsed)
  takeAsParsed(file, tree, original)
  return {file, tree}
}

export function copyFile(file: VFile): VFile {
  const messages = file.messages.map((it) =>
    Object.assign(Object.create(Object.getPrototypeOf(it)), it)
  )
  return new VFile({...file, messages, data: ownCopyOf(file.data, new Map())})
}
