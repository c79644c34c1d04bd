import {guardParser, nestingGuard} from '@emdd/limits'
import {runTask} from '@emdd/tasks'
import type {Root} from 'mdast'
import {emddFromMarkdown, emddToMarkdown} from 'mdast-util-emdd'
import {emdd} from 'micromark-extension-emdd'
import type {Processor, Transformer} from 'unified'
import {connectHost} from './host.js'
import {type Options, readOptions} from './options.js'
import {checkDocument, resolveDocument} from './resolve/document.js'

/** Read emdd calls in Markdown, run them, and put their results in their place. */
export function remarkEmdd(this: Processor, options?: Options | null): Transformer<Root> {
  const settings = readOptions(options ?? {})
  const names = [...settings.plugins.keys()]
  const host = connectHost(this, settings.hooks.rawHtmlIsKept)

  guardParser(this, settings.limits)
  host.addExtension('micromarkExtensions', emdd({names}))
  host.addExtension('micromarkExtensions', nestingGuard(settings.limits.maxNesting))
  host.addExtension('fromMarkdownExtensions', emddFromMarkdown())
  host.addExtension('toMarkdownExtensions', emddToMarkdown({names}))

  return (tree, file) =>
    settings.resolve
      ? runTask(resolveDocument(tree, file, settings, host))
      : checkDocument(tree, file, settings, host)
}
