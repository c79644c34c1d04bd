'use client'

import {
  checkedComponentIn,
  type Framework,
  keysOf,
  LivePage,
  type Message,
  toFramework,
  type ViewOptions
} from '@emdd/core/internal/views'
import type {Element} from 'hast'
import {
  createElement,
  type ElementType,
  Fragment,
  memo,
  type ReactElement,
  type ReactNode,
  useEffect,
  useReducer,
  useRef,
  useState
} from 'react'

type Components = Readonly<Record<string, ElementType>>

export interface EmddProps extends ViewOptions {
  /** Those with a capital can be called in the document. The others replace elements. */
  components?: Components | undefined
  /** Gets all warnings and faults, whenever they change. */
  onMessages?: ((messages: Message[]) => void) | undefined
}

const react: Framework<ReactElement> = {
  create: (type, props, children, key) =>
    createElement(type as ElementType, {...props, key}, ...(children as ReactNode[]))
}

const Block = memo(({node, components}: {node: Element; components: Components}) =>
  toFramework(node, components, react)
)

/** Shows a document, also while its text arrives. */
export function Emdd({components: given = {}, onMessages, ...options}: EmddProps): ReactElement {
  const [, showAgain] = useReducer((count: number) => count + 1, 0)
  const [page] = useState(() => new LivePage(showAgain))
  const components = useSame(given)
  const {tree} = page.show(options, components)
  const keys = keysOf(tree.children)

  // A server runs no effects.
  if (!('window' in globalThis)) page.report(onMessages)
  useEffect(() => page.report(onMessages))

  const blocks = tree.children.map((node, index) =>
    node.type === 'element'
      ? createElement(Block, {key: keys[index], node, components})
      : node.type === 'text'
        ? node.value
        : null
  )
  return createElement(Fragment, null, blocks)
}

/** An object that is written in place is new with each render, and would render every block again. */
function useSame(components: Components): Components {
  const last = useRef(components)
  const names = Object.keys({...last.current, ...components})
  if (names.some((it) => last.current[it] !== components[it])) last.current = components
  return last.current
}

/** Makes the prop `components` of react-markdown, so that it places a document's components too. */
export function withComponents<Given extends Components>(
  components: Given
): Given & Record<'div' | 'span', ElementType> {
  const placing = (tag: 'div' | 'span') =>
    function Place({node, children, ...props}: {node?: unknown; children?: ReactNode}) {
      const found = checkedComponentIn(props, components)
      const other = components[tag]
      if (!found) return createElement(other ?? tag, other ? {...props, node} : props, children)
      const own = [children ?? []].flat().filter((it) => tag === 'span' || it !== '\n')
      return createElement(...found, ...own)
    }

  return {...components, div: placing('div'), span: placing('span')}
}
