import {readComponent, removeSecret} from '@emdd/util/html'
import {childrenOf, dataOf, setChildren} from '@emdd/util/mdast'
import type {ElementContent} from 'hast'
import type {Nodes} from 'mdast'
import type {Resolution} from '../../state/resolution.js'
import {secretOf} from '../components.js'
import {carry} from './carriers.js'
import {mdxElement} from './mdx-element.js'

/** Give components the form that the host takes. Nothing may parse or sanitise HTML after this. */
export function finishComponents(resolution: Resolution): void {
  const {tree, host} = resolution
  const secret = secretOf(resolution)
  if (!secret) return
  const jsx = host.jsx()
  if (jsx) toMdx(tree, secret, jsx === 'passed')
  removeSecret(tree, secret)
}

function toMdx(node: Nodes, secret: string, isPassedOn: boolean): Nodes {
  const {hName, hProperties = {}, hChildren} = dataOf(node)
  const component = readComponent(hProperties, secret)

  if (component && 'children' in node) {
    // A carrier around Markdown has its tags at either end.
    const content = hChildren
      ? carry(hChildren, {inline: true, inListItem: false})
      : childrenOf(node).slice(1, -1)
    const children = content.map((child) => toMdx(child, secret, isPassedOn))
    const element = mdxElement(component, hName === 'span', children)
    // A host that turns it into HTML after all gets the element that any other host would.
    return isPassedOn ? element : Object.assign(element, {data: node.data})
  }

  if (hChildren && isPassedOn)
    dataOf(node).hChildren = hChildren.map((child) => elementToMdx(child, secret))
  else if (!hChildren && 'children' in node)
    setChildren(
      node,
      childrenOf(node).map((child) => toMdx(child, secret, isPassedOn))
    )
  return node
}

/** MDX has the same nodes in hast, so they can stand within a result's HTML. */
function elementToMdx(node: ElementContent, secret: string): ElementContent {
  if (node.type !== 'element') return node
  const children = node.children.map((child) => elementToMdx(child, secret))
  const component = readComponent(node.properties ?? {}, secret)
  return component ? mdxElement(component, node.tagName === 'span', children) : {...node, children}
}
