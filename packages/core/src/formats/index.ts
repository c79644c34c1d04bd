import type {Root as HastRoot} from 'hast'
import type {Root as MdastRoot} from 'mdast'
import rehypeStringify from 'rehype-stringify'
import {type Hooks, schemaOf} from 'remark-emdd/internal'
import type {Pluggable, PluggableList, Processor} from 'unified'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {remarkKeepAlertMarkers} from '../features/alert.js'
import type {Syntax} from '../features/syntax.js'
import {codeFeatures, type Feature} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'
import {remarkSanitize} from '../steps/sanitize-markdown.js'
import {toHast} from '../steps/to-hast.js'
import {customFormat} from './custom.js'
import {directlyOr} from './direct/index.js'
import {remarkWriteExpanded} from './expanded/index.js'
import {noteOrigins} from './expanded/origins.js'
import {toJsonml} from './jsonml.js'
import {toJsx} from './jsx.js'
import {remarkCheckLayout} from './layout-check.js'
import {remarkWrite} from './markdown/index.js'
import {markValue, noteRun} from './markdown/values.js'
import {writeSavedTree} from './mdast.js'
import {rehypePage} from './page/index.js'
import {rehypeStandalone} from './page/standalone.js'
import {toPlainText} from './text.js'

/**
 * The second half of the pipeline: from the resolved tree to the format that `to` names. With
 * `isOpen`, more plugins may be added after it.
 */
export function outputOf(settings: Settings, syntax: Syntax[], isOpen: boolean): PluggableList {
  const {to = 'html', xhtmlOut = false, jsxImportSource} = settings
  const writeOptions = {allowDangerousHtml: true, closeSelfClosing: xhtmlOut}
  const schema = schemaOf(settings.forCalls)
  const {components} = settings.forCalls
  const sanitizing: PluggableList = schema ? [[remarkSanitize, {schema, components}]] : []
  const checkLayout: Pluggable = [remarkCheckLayout, to]
  const fromElements = (last: Pluggable) => [checkLayout, ...toHast(settings, syntax, true), last]

  switch (to) {
    case 'html': {
      const full: PluggableList = [
        ...toHast(settings, syntax, false),
        [rehypeStringify, writeOptions]
      ]
      const isSanitized = schema !== undefined
      if (isOpen || needsHast(settings, isSanitized)) return full
      return directlyOr(full, settings.features, isSanitized)
    }
    case 'html5':
      return [...toHast(settings, syntax, false), rehypePage, [rehypeStringify, writeOptions]]
    case 'page':
      return [...toHast(settings, syntax, true), rehypeStandalone, [rehypeStringify, writeOptions]]
    case 'markdown':
      return [checkLayout, ...sanitizing, remarkKeepAlertMarkers, [remarkWrite, {schema, settings}]]
    case 'expanded':
      return [checkLayout, ...sanitizing, [remarkWriteExpanded, {schema, settings}]]
    case 'mdast':
      return [
        checkLayout,
        ...sanitizing,
        compiler((tree: MdastRoot, file) => writeSavedTree(tree, file, settings))
      ]
    case 'hast':
      return fromElements(compiler((tree: HastRoot) => `${JSON.stringify(tree, undefined, 2)}\n`))
    case 'jsonml':
      return fromElements(compiler(toJsonml))
    case 'text':
      return fromElements(compiler(toPlainText))
    case 'jsx':
      // Now, while `render` can still wait for it.
      modules.jsxRuntime()
      return fromElements(compiler((tree: HastRoot, file) => toJsx(tree, file, jsxImportSource)))
    default:
      return [...toHast(settings, syntax, !('transform' in to)), customFormat(to, writeOptions)]
  }
}

/** What a format needs of the resolver. */
export function hooksOfFormat({to, features, forCalls}: Settings): Hooks {
  if (to === 'page') return {beforeCalls: noteRun}
  if (to !== 'markdown' && to !== 'expanded') return {}
  const forMarkdown = {markValue, beforeCalls: noteRun}
  if (to === 'markdown') return forMarkdown
  const writesJsx = features.has('mdx')
  // Only parsed HTML shows which of its elements are components.
  const hasComponents = Boolean(forCalls.components?.length || forCalls.plugins?.length)
  const resultsStayRaw = !hasComponents || !(writesJsx || schemaOf(forCalls))
  return {...forMarkdown, onFound: noteOrigins, ignoresFrontMatter: true, writesJsx, resultsStayRaw}
}

/** Whether an option may look at the hast, or change what the direct writer would write. */
function needsHast(
  {features, forCalls, inline, ...options}: Settings,
  isSanitized: boolean
): boolean {
  const {handlers, langPrefix, linkTarget, rehypePlugins = [], remarkPlugins = []} = options
  const hasOption =
    handlers ||
    langPrefix !== undefined ||
    linkTarget ||
    options.xhtmlOut ||
    rehypePlugins.length > 0
  if (hasOption || inline || (isSanitized && forCalls.sanitize !== undefined)) return true
  if ([...codeFeatures, 'callout', 'tabs'].some((it) => features.has(it as Feature))) return true
  // A remark plugin can add a step to the end of the pipeline, where these have hast for it.
  const hasSteps =
    isSanitized || (['alert', 'highlight', 'math'] as const).some((it) => features.has(it))
  return hasSteps && remarkPlugins.length > 0
}

function compiler<Tree>(compile: (tree: Tree, file: VFile) => string): Pluggable {
  return function (this: Processor) {
    this.compiler = (tree, file) => compile(tree as Tree, file)
  }
}
