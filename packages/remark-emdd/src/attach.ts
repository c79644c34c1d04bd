import {guardParser, isCounted, nestingGuard, workCounter} from '@emdd/limits'
import {runTask} from '@emdd/util/tasks'
import type {Root} from 'mdast'
import {emddFromMarkdown, emddToMarkdown} from 'mdast-util-emdd'
import {emdd} from 'micromark-extension-emdd'
import type {Processor, Transformer} from 'unified'
import type {VFile} from 'vfile'
import type {Options} from './api/options.js'
import {addExtension, connectHost} from './connect-host.js'
import {type Hooked, hooks, readOptions} from './read-options.js'
import {checkDocument, resolveDocument} from './resolve/document.js'
import {keptSourceToMarkdown} from './resolve/keep-source.js'
import type {Compiler, RunOptions, Setup} from './state/resolution.js'

const setups = new WeakMap<object, Setup>()
const optionsOfRun = Symbol('options of the run')

/** What the plugin is set up with in a frozen processor. */
export function setupOf(processor: object): Setup {
  const setup = setups.get(processor)
  if (!setup) throw new Error('Expected a frozen processor with `remark-emdd`')
  return setup
}

/** unified has no other way from the caller of `run` to a transformer than the file. */
export function giveToNextRun(file: VFile, options: RunOptions | undefined): void {
  Object.defineProperty(file, optionsOfRun, {value: options, writable: true})
}

export function attach(
  processor: Processor,
  options: Options | null | undefined,
  compiler?: Compiler
): Transformer<Root> {
  const settings = readOptions(options)
  const known = {names: [...settings.plugins.keys()], onlyContainers: settings.onlyContainers}
  const ownHooks = (options as Hooked<Options> | null | undefined)?.[hooks] ?? {}
  const host = connectHost(processor, ownHooks)
  const setup = {settings, host, hooks: ownHooks, compiler}

  setups.set(processor, setup)
  guardParser(processor, settings.limits)
  addExtension(
    processor,
    'micromarkExtensions',
    emdd({...known, placeholders: settings.placeholders})
  )
  addExtension(processor, 'micromarkExtensions', nestingGuard(settings.limits.maxNesting))
  addExtension(processor, 'fromMarkdownExtensions', emddFromMarkdown())
  addExtension(processor, 'toMarkdownExtensions', emddToMarkdown(known))
  if (!settings.resolve) addExtension(processor, 'toMarkdownExtensions', keptSourceToMarkdown)
  if (isCounted(settings.limits)) processor.use(remarkCountWork)

  return (tree, file) => {
    if (!settings.resolve) return checkDocument(tree, file, setup)
    const run: RunOptions | undefined = Reflect.get(file, optionsOfRun)
    if (run) giveToNextRun(file, undefined)
    return runTask(resolveDocument(tree, file, setup, run))
  }
}

/** unified attaches a plugin that is added this late after all the others. */
function remarkCountWork(this: Processor): undefined {
  addExtension(this, 'micromarkExtensions', workCounter)
}
