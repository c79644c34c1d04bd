import type {Options} from '@emdd/core'
import {processorOf, readSettings} from '@emdd/core/internal'
import {type Task, wait} from '@emdd/util/tasks'
import {builtins} from 'remark-emdd'
import {type Hooks, hooks} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import {sitePlugins} from '../plugins/index.js'
import {settles} from './waiting.js'

export type Processor = ReturnType<typeof processorOf>

export function createPageProcessor(options: Options, own: Hooks): Processor {
  return processorOf(readSettings({...options, [hooks]: own})).freeze()
}

/** Process a file, at once if nothing has to wait. */
export function* processFile(processor: Processor, file: VFile, mayWait: boolean): Task<string> {
  let outcome: {error: Error | undefined} | undefined
  let wake = () => {}

  processor.process(file, (error) => {
    outcome = {error}
    wake()
  })

  if (!outcome && !mayWait)
    throw new Error(
      'it has to wait, for `await`, `import` or a promise. Use `buildSite`, from `emdd/site`'
    )
  if (!outcome && !(yield* wait(settles(new Promise((resolve) => (wake = resolve)), file.path))))
    throw new Error('it waits for a promise that never settles')
  if (outcome?.error) throw outcome.error
  return String(file)
}

/** Whether a call runs a document's or a user's code. */
export function runsCode({
  frame,
  node,
  rule,
  plugin: own
}: Parameters<NonNullable<Hooks['runs']>>[0]): boolean {
  if (own) return rule !== undefined
  const {plugins, codeFreeNames, functionNames} = frame.resolution.settings
  const {expressions = {}} = node
  const words = Object.values(expressions).flatMap((it) => it.match(/[\p{ID_Continue}$]+/gu) ?? [])
  if (words.some((word) => functionNames.has(word))) return true
  if (codeFreeNames.has(node.name)) return false
  const plugin = plugins.get(node.name)
  if (plugin && node.name !== 'break' && ![...builtins, ...sitePlugins].includes(plugin))
    return true
  const {argsType = 'json', argsSource} = {...node.args, ...expressions}
  return (
    node.name === 'js' || (node.name === 'weave' && (argsType !== 'json' || Boolean(argsSource)))
  )
}

/** Whether the options have a user's code that runs for every page. */
export function alwaysRunsCode(options: Options): boolean {
  const {
    remarkPlugins = [],
    rehypePlugins = [],
    handlers,
    highlight,
    transformUrl,
    plugins = []
  } = options
  return (
    remarkPlugins.length + rehypePlugins.length > 0 ||
    plugins.some(({name}) => name === 'break') ||
    typeof highlight === 'function' ||
    Boolean(handlers ?? transformUrl)
  )
}
