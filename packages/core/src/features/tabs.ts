import {childrenOf, setChildren} from '@emdd/util/mdast'
import type {Element, Root as HastRoot} from 'hast'
import {h} from 'hastscript'
import type {Code, Nodes, Parents, Root} from 'mdast'
import type {ContainerDirective} from 'mdast-util-directive'
import {SKIP, visit} from 'unist-util-visit'
import {readFenceInfo, withoutName} from './fence-info.js'

const languageNames: Readonly<Record<string, string>> = {js: 'JavaScript', ts: 'TypeScript'}

/** Make tabs of the fences in a `::: code-group`, and of those in a row that say `tab`. */
export function remarkTabs() {
  return (tree: Root): undefined => findTabs(tree)
}

function findTabs(parent: Parents): undefined {
  for (const child of parent.children)
    if ('children' in child && child.type !== 'paragraph') findTabs(child)
  const isGroup = parent.type === 'containerDirective' && parent.name === 'code-group'
  setChildren(parent, isGroup ? tabsOfGroup(childrenOf(parent)) : tabsOfRows(childrenOf(parent)))
}

/** What stands between two fences goes with the one above it. */
function tabsOfGroup(children: Nodes[]): Nodes[] {
  const end = children.findLastIndex(({type}) => type === 'code') + 1
  const before: Nodes[] = []
  const tabs: Parents[] = []

  for (const node of children.slice(0, end)) {
    const last = tabs.at(-1)

    if (node.type === 'code') {
      const info = readFenceInfo(node.meta)
      tabs.push(tabOf(info.label ?? info.title, node))
      node.meta = withoutName(node.meta ?? '', info)
    } else (last ? childrenOf(last) : before).push(node)
  }

  return tabs.length > 0 ? [...before, division('tabs', tabs), ...children.slice(end)] : children
}

function tabsOfRows(children: Nodes[]): Nodes[] {
  const nodes: Nodes[] = []
  let tabs: Parents[] = []
  let wanted = 0

  for (const node of children) {
    const tab = node.type === 'code' && node.meta ? readFenceInfo(node.meta).tab : undefined
    const last = tabs.at(-1)

    if (node.type === 'code' && last && wanted > 0) {
      childrenOf(last).push(node)
      wanted--
    } else if (node.type === 'code' && tab) {
      if (!last) nodes.push(division('tabs', tabs))
      tabs.push(tabOf(tab.label, node))
      wanted = tab.span - 1
    } else {
      nodes.push(node)
      if (last) tabs = []
    }
  }

  return nodes
}

function tabOf(label: string | undefined, code: Code): Parents {
  const lang = code.lang ?? 'text'
  const value = label ?? (Object.hasOwn(languageNames, lang) ? languageNames[lang] : lang) ?? ''
  return division('tab', [{type: 'paragraph', children: [{type: 'text', value}]}, code])
}

function division(name: string, children: Nodes[]): ContainerDirective {
  const data = {hName: 'div', hProperties: {className: [`emdd-${name}`]}}
  return {type: 'containerDirective', name, data, children} as ContainerDirective
}

/** Radio buttons work by keyboard with no script. They are added late, as a sanitiser would refuse them. */
export function rehypeTabs() {
  return (tree: HastRoot): undefined => {
    let count = 0

    function convert(node: Element): void {
      const tabs = node.children.filter((it) => it.type === 'element')
      if (!tabs.every(isLabelledTab)) return
      const name = `emdd-tabs-${++count}`

      const chosen = Math.max(
        0,
        tabs.findIndex((it) => it.properties.dataChosen)
      )

      node.children = tabs.flatMap((tab, index) => {
        const label = tab.children.shift() as Element
        return [h('label', [radio(name, index === chosen), ...label.children]), tab]
      })
    }

    visit(tree, 'element', (node) => {
      if (isDivision(node, 'tabs')) convert(node)
      // Most elements of a page are those of highlighted code.
      return node.tagName === 'pre' ? SKIP : undefined
    })
  }
}

function radio(name: string, checked: boolean): Element {
  return {
    type: 'element',
    tagName: 'input',
    properties: {type: 'radio', name, checked},
    children: []
  }
}

function isDivision({tagName, properties}: Element, name: string): boolean {
  return tagName === 'div' && String(properties.className) === `emdd-${name}`
}

function isLabelledTab(node: Element): boolean {
  const [first] = node.children
  return isDivision(node, 'tab') && first?.type === 'element' && first.tagName === 'p'
}
