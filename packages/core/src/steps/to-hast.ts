import type {Element} from 'hast'
import type {Code} from 'mdast'
import remarkRehype from 'remark-rehype'
import type {PluggableList} from 'unified'
import {modules} from '#modules'
import {remarkAlerts} from '../features/alert.js'
import type {Syntax} from '../features/syntax.js'
import type {Settings} from '../settings.js'
import {rehypeCodeBlocks} from './code-blocks.js'
import {handlersOf} from './handlers.js'
import {rehypeLinkTarget} from './link-target.js'
import {rehypeMath} from './math.js'

/** From the resolved Markdown tree to the finished HTML tree. */
export function toHast(
  settings: Settings,
  syntax: Syntax[],
  needsElements: boolean
): PluggableList {
  const {features, langPrefix, linkTarget, rehypePlugins = [], to} = settings
  const codeOf = new WeakMap<Element, Code>()
  const handlers = handlersOf(settings, syntax, codeOf)
  const steps: PluggableList = features.has('alert') ? [remarkAlerts] : []

  steps.push([remarkRehype, {allowDangerousHtml: true, handlers}])
  // As text, a formula is best left as its TeX.
  if (features.has('math') && to !== 'text') steps.push(rehypeMath)
  if (features.has('highlight') || langPrefix !== undefined)
    steps.push([rehypeCodeBlocks, {settings, codeOf}])
  if (linkTarget) steps.push([rehypeLinkTarget, linkTarget])
  if (needsElements || rehypePlugins.length > 0) steps.push(modules.raw().rehypeParseRaw)
  return [...steps, ...rehypePlugins]
}
