import {runTask, type Task, wait} from '@emdd/util/tasks'
import {describe} from '@emdd/util/values'
import type {Root} from 'hast'
import {toHtml, type Options as WriteOptions} from 'hast-util-to-html'
import {type Compiler, type Pluggable, type Processor, unified} from 'unified'
import type {VFile} from 'vfile'
import type {Format} from '../settings/options.js'

type FromHtml = Extract<Format, {transform: unknown}>

export function customFormat(format: Format, writeOptions: WriteOptions): Pluggable {
  if ('transform' in format) return fromHtml(format, writeOptions)
  if (typeof format !== 'function' || setsCompiler(format as Pluggable)) return format as Pluggable

  return function (this: Processor) {
    this.compiler = format as Compiler
  }
}

/** unified calls both a compiler: a plugin such as `rehype-stringify`, and the function that it sets. */
function setsCompiler(plugin: Pluggable): boolean {
  // A function of a tree and a file is a compiler, and must not be tried without them.
  if (typeof plugin === 'function' && plugin.length > 1) return false

  try {
    return unified().use([plugin]).freeze().compiler !== undefined
  } catch {
    return false
  }
}

// A compiler cannot wait, so a transformer does the work.
function fromHtml(format: FromHtml, writeOptions: WriteOptions): Pluggable {
  const results = new WeakMap<VFile, string>()

  function* transform(tree: Root, file: VFile): Task<undefined> {
    const result = yield* wait(
      format.transform(toHtml(tree, writeOptions), file.data.docArgs ?? {})
    )
    if (typeof result !== 'string')
      throw new TypeError(`A format's \`transform\` must give a string, not ${describe(result)}`)
    results.set(file, result)
  }

  return function (this: Processor) {
    this.compiler = (_, file) => results.get(file) ?? ''
    return (tree, file) => runTask(transform(tree as Root, file))
  }
}
