import {carriesHtml} from '@emdd/util/mdast'
import {isThenable} from '@emdd/util/tasks'
import type {Element, ElementContent, Root} from 'hast'
import {toHtml} from 'hast-util-to-html'
import type {Code, ListItem, Nodes, Parents, TableRow} from 'mdast'
import {defaultHandlers, type Handler, type State} from 'mdast-util-to-hast'
import {html} from 'remark-emdd'
import {Fragment, isFragment} from 'remark-emdd/internal'
import type {Syntax} from '../features/syntax.js'
import type {Handler as UserHandler} from '../settings/options.js'
import type {Settings} from '../settings/settings.js'

export function handlersOf(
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

  handlers.listItem = listItem

  if (inline) handlers.root = withoutParagraphs as unknown as Handler

  if (given.tableCell) handlers.tableRow = withCellHandler(given.tableCell as UserHandler<Nodes>)

  for (const [type, handler] of Object.entries(given)) {
    handlers[type] = overriding(handlers[type] ?? renderByData, handler as UserHandler<Nodes>)
  }

  return handlers
}

const looseLists = new WeakMap<State, Map<Parents, boolean>>()

/** The default looks at all of a list's items for each one, so it is given a list with the answer. */
export const listItem: Handler = (state, node: ListItem, parent) => {
  if (parent?.type !== 'list') return defaultHandlers.listItem(state, node, parent)
  const known = looseLists.get(state) ?? new Map<Parents, boolean>()
  const spread =
    known.get(parent) ??
    (parent.spread || parent.children.some((it) => it.spread ?? it.children.length > 1))
  looseLists.set(state, known.set(parent, spread))
  return defaultHandlers.listItem(state, node, {type: 'list', spread, children: []})
}

function overriding(fallback: Handler, handler: UserHandler<Nodes>): Handler {
  return (state, node: Nodes, parent) => {
    if (carriesHtml(node)) return fallback(state, node, parent)
    const defaults = new Set<unknown>()
    const result = handler(state, node, parent, (changed = node) => {
      const rendered = fallback(state, changed, parent)
      for (const item of [rendered].flat()) defaults.add(item)
      return rendered
    })

    if (isThenable(result))
      throw new TypeError(
        `The handler for \`${node.type}\` gave a promise, but handlers cannot wait`
      )
    if (isFragment(result)) return {type: 'raw', value: String(withElements(result, defaults))}
    return typeof result === 'string' ? {type: 'raw', value: result} : (result as ElementContent)
  }
}

/** What the default gave is markup when it is interpolated. Any other object is data. */
function withElements(fragment: Fragment, defaults: Set<unknown>): Fragment {
  const toMarkup = (value: unknown) => {
    if (isFragment(value)) return withElements(value, defaults)
    return value && defaults.has(value)
      ? html(toHtml(value as ElementContent, {allowDangerousHtml: true}))
      : value
  }
  const parts = fragment.parts.map((part) =>
    typeof part === 'string' ? part : {read: () => [part.read()].flat().map(toMarkup)}
  )
  return new Fragment(fragment.format, parts)
}

/** The default for a row makes its cells itself, and asks no handler. */
function withCellHandler(handler: UserHandler<Nodes>): Handler {
  return (state, node: TableRow, parent) => {
    const row = defaultHandlers.tableRow(state, node, parent)
    const cells = node.children.values()

    row.children = row.children.flatMap((element) => {
      const cell = element.type === 'element' ? cells.next().value : undefined
      return cell ? (overriding(() => element, handler)(state, cell, node) ?? []) : element
    })

    return row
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
