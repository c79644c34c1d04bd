import {guardParser, isCounted, nestingGuard, workCounter} from '@emdd/limits'
import {runTask} from '@emdd/util/tasks'
import type {Root} from 'mdast'
import {emddFromMarkdown, emddToMarkdown} from 'mdast-util-emdd'
import {emdd} from 'micromark-extension-emdd'
import type {Processor, Transformer} from 'unified'
import type {Options} from './api/options.js'
import {addExtension, connectHost} from './connect-host.js'
import {type Hooked, hooks, readOptions} from './read-options.js'
import {checkDocument, resolveDocument} from './resolve/document.js'
import {keptSourceToMarkdown} from './resolve/keep-source.js'
import type {Compiler} from './state/resolution.js'

export function attach(
  processor: Processor,
  options: Options | null | undefined,
  compiler?: Compiler
): Transformer<Root> {
  const settings = readOptions(options)
  const known = {names: [...settings.plugins.keys()], onlyContainers: settings.onlyContainers}
  const ownHooks = (options as Hooked<Options> | null | undefined)?.[hooks] ?? {}
  const host = connectHost(processor, ownHooks.rawHtmlIsKept)
  const setup = {settings, host, hooks: ownHooks, compiler}

  guardParser(processor, settings.limits)
  addExtension(processor, 'micromarkExtensions', emdd(known))
  addExtension(processor, 'micromarkExtensions', nestingGuard(settings.limits.maxNesting))
  addExtension(processor, 'fromMarkdownExtensions', emddFromMarkdown())
  addExtension(processor, 'toMarkdownExtensions', emddToMarkdown(known))
  if (!settings.resolve) addExtension(processor, 'toMarkdownExtensions', keptSourceToMarkdown)
  if (isCounted(settings.limits)) processor.use(remarkCountWork)

  return (tree, file) =>
    settings.resolve
      ? runTask(resolveDocument(tree, file, setup))
      : checkDocument(tree, file, setup)
}

/** unified attaches a plugin that is added this late after all the others. */
function remarkCountWork(this: Processor): undefined {
  addExtension(this, 'micromarkExtensions', workCounter)
}
