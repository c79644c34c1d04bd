import {readComponent, safeProps} from '@emdd/util/html'
import type {Element, ElementContent, RootContent} from 'hast'
import {type Options, toJsxRuntime} from 'hast-util-to-jsx-runtime'
import {childrenOfComponent} from '../steps/components.js'

type Props = Record<string, unknown>

/** How a framework makes its elements. */
export interface Framework<Result>
  extends Pick<Options, 'elementAttributeNameCase' | 'stylePropertyNameCase'> {
  create(type: unknown, props: Props, children: unknown[], key: string | undefined): Result
}

/** The component that an element's props stand for, with the props that are its own. */
export function componentIn<Component>(
  props: Props,
  components: Readonly<Record<string, Component>>
): [Component, Props] | undefined {
  const {'data-component': dataComponent, 'data-props': dataProps} = props
  const found = readComponent(
    {dataComponent: String(dataComponent), dataProps: String(dataProps)},
    ''
  )
  const component =
    found && Object.hasOwn(components, found.name) ? components[found.name] : undefined
  return found && component && [component, found.props]
}

/** The same where emdd has not sanitised the page, so that anyone may have written the element. */
export function checkedComponentIn<Component>(
  props: Props,
  components: Readonly<Record<string, Component>>
): [Component, Props] | undefined {
  const found = componentIn(props, components)
  return found && [found[0], safeProps(found[1], () => {})]
}

export function toFramework<Result>(
  node: Element,
  components: Readonly<Props>,
  {create, ...cases}: Framework<Result>
): Result {
  function jsx(tag: unknown, {children = [], 'data-emdd-key': key, ...props}: Props) {
    const name = String(tag)
    const [type, own] = componentIn(props, components) ?? [
      Object.hasOwn(components, name) ? components[name] : tag,
      props
    ]
    return create(type ?? tag, own, [children].flat(), key as string | undefined)
  }

  return toJsxRuntime(prepared(node), {
    ...cases,
    Fragment: 'div',
    jsx,
    jsxs: jsx,
    ignoreInvalidStyle: true
  } as Options) as Result
}

/** A key for each node. A component keeps its own when more comes before it, as it does in a loop that is still open. */
export function keysOf(nodes: RootContent[]): string[] {
  const counts = new Map<string, number>()

  return nodes.map((node) => {
    const {dataComponent, dataProps} = node.type === 'element' ? node.properties : {}
    const kind = dataComponent
      ? `${dataComponent}${dataProps}`
      : node.type === 'element'
        ? node.tagName
        : ''
    counts.set(kind, (counts.get(kind) ?? 0) + 1)
    return `${kind} ${counts.get(kind)}`
  })
}

/** A framework takes no handler in a string. */
function prepared<Node extends ElementContent>(node: Node, key?: string): Node {
  if (node.type !== 'element') return node
  const properties = Object.entries(node.properties).filter(([name]) => !/^on[a-z]/i.test(name))
  const children = node.properties.dataComponent ? childrenOfComponent(node) : node.children
  const keys = keysOf(children)
  return {
    ...node,
    properties: {...Object.fromEntries(properties), dataEmddKey: key},
    children: children.map((it, index) => prepared(it, keys[index]))
  }
}
