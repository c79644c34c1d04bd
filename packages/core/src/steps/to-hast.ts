import {readLimits} from '@emdd/limits'
import type {Element} from 'hast'
import type {Code} from 'mdast'
import {schemaOf} from 'remark-emdd/internal'
import remarkRehype from 'remark-rehype'
import type {PluggableList} from 'unified'
import {remarkAlerts} from '../features/alert.js'
import {remarkCallouts} from '../features/callout.js'
import {remarkFenceLanguages} from '../features/fence-info.js'
import type {Syntax} from '../features/syntax.js'
import {rehypeTabs, remarkTabs} from '../features/tabs.js'
import {codeFeatures} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'
import {rehypeCodeBlocks} from './code-blocks.js'
import {rehypeRemoveSecret, remarkAddSecret} from './components.js'
import {handlersOf} from './handlers.js'
import {rehypeLinkTarget} from './link-target.js'
import {rehypeMath} from './math.js'
import {parseRaw} from './raw.js'
import {rehypeSanitize} from './sanitize.js'

/** From the resolved Markdown tree to the finished HTML tree. */
export function toHast(
  settings: Settings,
  syntax: Syntax[],
  needsElements: boolean
): PluggableList {
  const {features, langPrefix, linkTarget, rehypePlugins = [], to, forCalls} = settings
  const schema = schemaOf(forCalls)
  // A new function each time, as unified runs one plugin only once.
  const rehypeRaw =
    (isForSanitizer = false) =>
    () =>
      parseRaw(readLimits(forCalls.limits), isForSanitizer)
  const codeOf = new WeakMap<Element, Code>()
  const handlers = handlersOf(settings, syntax, codeOf)
  const steps: PluggableList = []
  // The other formats write a component as they would its forgery.
  const needsSecret = schema !== undefined || to === 'jsx'

  if (features.has('callout')) steps.push(remarkCallouts)
  if (features.has('alert')) steps.push(remarkAlerts)
  if (features.has('fenceInfo')) steps.push(remarkFenceLanguages)
  if (features.has('tabs')) steps.push(remarkTabs)
  if (needsSecret) steps.push(remarkAddSecret)
  steps.push([remarkRehype, {allowDangerousHtml: true, handlers}])
  if (schema)
    steps.push(rehypeRaw(true), [rehypeSanitize, {schema, codeOf, components: forCalls.components}])
  // As text, a formula is best left as its TeX.
  if (features.has('math') && to !== 'text') steps.push([rehypeMath, {isTrusted: !schema}])
  if (
    features.has('highlight') ||
    codeFeatures.some((it) => features.has(it)) ||
    langPrefix !== undefined
  )
    steps.push([rehypeCodeBlocks, {settings, codeOf}])
  if (features.has('tabs')) steps.push(rehypeTabs)
  if (linkTarget) steps.push([rehypeLinkTarget, linkTarget])
  if (needsElements || rehypePlugins.length > 0) steps.push(rehypeRaw())
  if (needsSecret) steps.push([rehypeRemoveSecret, {forJsx: to === 'jsx'}])
  return [...steps, ...rehypePlugins]
}
