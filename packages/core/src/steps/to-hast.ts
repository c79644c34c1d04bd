import type {Element, ElementContent, Root} from 'hast'
import type {Code, Nodes, Parents} from 'mdast'
import {defaultHandlers, type Handler, type State} from 'mdast-util-to-hast'
import {isFragment} from 'remark-emdd/internal'
import remarkRehype from 'remark-rehype'
import type {PluggableList} from 'unified'
import {modules} from '#modules'
import {remarkAlerts} from '../features/alert.js'
import type {Syntax} from '../features/syntax.js'
import type {Handler as UserHandler} from '../options.js'
import type {Settings} from '../settings.js'
import {carriesHtml} from './carriers.js'
import {rehypeCodeBlocks} from './code-blocks.js'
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

function handlersOf(
  {handlers: given = {}, inline}: Settings,
  syntax: Syntax[],
  codeOf: WeakMap<Element, Code>
) {
  const handlers: Record<string, Handler | undefined> = Object.assign(
    {},
    defaultHandlers,
    ...syntax.map((it) => it.toHast)
  )

  handlers.code = (state, node: Code) => {
    const pre = defaultHandlers.code(state, node)
    codeOf.set(pre, node)
    return pre
  }

  if (inline) handlers.root = withoutParagraphs as unknown as Handler

  for (const [type, handler] of Object.entries(given)) {
    handlers[type] = overriding(handlers[type] ?? renderByData, handler as UserHandler<Nodes>)
  }

  return handlers
}

function overriding(fallback: Handler, handler: UserHandler<Nodes>): Handler {
  return (state, node: Nodes, parent) => {
    if (carriesHtml(node)) return fallback(state, node, parent)
    const result = handler(state, node, parent, (changed = node) =>
      fallback(state, changed, parent)
    )
    return typeof result === 'string' || isFragment(result)
      ? {type: 'raw', value: String(result)}
      : (result as ElementContent)
  }
}

/** What `mdast-util-to-hast` does for a type that has no handler. */
function renderByData(state: State, node: Nodes): ElementContent {
  const result: Element = {
    type: 'element',
    tagName: 'div',
    properties: {},
    children: state.all(node)
  }
  state.patch(node, result)
  return state.applyData(node, result)
}

function withoutParagraphs(
  state: State,
  node: Nodes & {type: 'root'},
  parent?: Parents
): Root | Element {
  if (parent) return defaultHandlers.root(state, node) as Root | Element

  const children = node.children.flatMap((child, index): ElementContent[] => {
    const isBare = child.type === 'paragraph' && !carriesHtml(child)
    const content = isBare ? state.all(child) : [state.one(child, node) ?? []].flat()
    return index === 0 ? content : [{type: 'text', value: '\n\n'}, ...content]
  })

  return {type: 'root', children}
}
