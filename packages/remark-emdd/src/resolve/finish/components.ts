import {readComponent, removeSeals} from '@emdd/util/html'
import {childrenOf, dataOf, setChildren} from '@emdd/util/mdast'
import type {ElementContent} from 'hast'
import type {Nodes} from 'mdast'
import type {Resolution} from '../../state/resolution.js'
import {sealOf} from '../components.js'
import {carry} from './carriers.js'
import {mdxElement} from './mdx-element.js'

/** Give components the form that the host takes. Nothing may parse or sanitise HTML after this. */
export function finishComponents(resolution: Resolution): void {
  const {tree, host} = resolution
  const seal = sealOf(resolution)
  if (!seal) return
  const jsx = host.jsx()
  if (jsx) toMdx(tree, seal, jsx === 'passed')
  removeSeals(tree, seal)
}

function toMdx(node: Nodes, seal: string, isPassedOn: boolean): Nodes {
  const {hName, hProperties = {}, hChildren} = dataOf(node)
  const component = readComponent(hProperties, seal)

  if (component && 'children' in node) {
    // A carrier around Markdown has its tags at either end.
    const content = hChildren
      ? carry(hChildren, {inline: true, inListItem: false})
      : childrenOf(node).slice(1, -1)
    const children = content.map((child) => toMdx(child, seal, isPassedOn))
    const element = mdxElement(component, hName === 'span', children)
    // A host that turns it into HTML after all gets the element that any other host would.
    return isPassedOn ? element : Object.assign(element, {data: node.data})
  }

  if (hChildren && isPassedOn)
    dataOf(node).hChildren = hChildren.map((child) => elementToMdx(child, seal))
  else if (!hChildren && 'children' in node)
    setChildren(
      node,
      childrenOf(node).map((child) => toMdx(child, seal, isPassedOn))
    )
  return node
}

/** MDX has the same nodes in hast, so they can stand within a result's HTML. */
function elementToMdx(node: ElementContent, seal: string): ElementContent {
  if (node.type !== 'element') return node
  const children = node.children.map((child) => elementToMdx(child, seal))
  const component = readComponent(node.properties ?? {}, seal)
  return component ? mdxElement(component, node.tagName === 'span', children) : {...node, children}
}
