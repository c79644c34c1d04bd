import {guardParser, nestingGuard} from '@emdd/limits'
import {runTask} from '@emdd/util/tasks'
import type {Root} from 'mdast'
import {emddFromMarkdown, emddToMarkdown} from 'mdast-util-emdd'
import {emdd} from 'micromark-extension-emdd'
import type {Processor, Transformer} from 'unified'
import type {Options} from './api/options.js'
import {connectHost} from './connect-host.js'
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

  guardParser(processor, settings.limits, settings.trust === 'full')
  host.addExtension('micromarkExtensions', emdd(known))
  host.addExtension('micromarkExtensions', nestingGuard(settings.limits.maxNesting))
  host.addExtension('fromMarkdownExtensions', emddFromMarkdown())
  host.addExtension('toMarkdownExtensions', emddToMarkdown(known))
  if (!settings.resolve) host.addExtension('toMarkdownExtensions', keptSourceToMarkdown)

  return (tree, file) =>
    settings.resolve
      ? runTask(resolveDocument(tree, file, setup))
      : checkDocument(tree, file, setup)
}
