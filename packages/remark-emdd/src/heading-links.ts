// A table of contents is made before the host's later plugins run, and those may change a heading's text or its id.

import {dataOf} from '@emdd/util/mdast'
import type {Element, ElementContent, Nodes as HastNodes} from 'hast'
import type {Nodes} from 'mdast'
import type {ListedHeading} from './state/host.js'

type Tree = Nodes | HastNodes

/** Keeps the links that calls made to headings in step with those. */
export class HeadingLinks {
  readonly #headings: ListedHeading[]
  /** By the places of their elements among all headings, since a plugin may copy the tree. */
  #byPlace: Array<ListedHeading | undefined> | undefined
  #areIdsHidden = false

  constructor(headings: ListedHeading[]) {
    this.#headings = headings
  }

  /** Call it after each plugin. With `nextMakesIds`, the ids that emdd made give way to the next one's. */
  update(tree: Tree, nextMakesIds: boolean): void {
    const elements = elementsIn(tree, false).filter(({tagName}) => /^h[1-6]$/.test(tagName))
    const changed = new Map<string, [before: ListedHeading, after: ListedHeading]>()

    function change(heading: ListedHeading, now: ReturnType<ListedHeading['now']>) {
      const {id = heading.id, label = heading.label, spans} = now
      if (id === heading.id && label === heading.label) return
      changed.set(`#${heading.id}`, [{...heading}, Object.assign(heading, {id, label, spans})])
    }

    // In hast, plugins add anchors and icons to a heading, which are not its text.
    if (elements.length === 0 && !this.#byPlace)
      for (const it of this.#headings) change(it, it.now())

    for (const [index, heading] of elements.length === this.#byPlace?.length
      ? this.#byPlace.entries()
      : []) {
      const {properties = {}} = elements[index] ?? {}
      if (heading && this.#areIdsHidden) properties.id ??= heading.id
      if (heading && typeof properties.id === 'string') change(heading, {id: properties.id})
    }

    // A plugin may have added headings, as `rehype-raw` does.
    if (elements.length > 0) this.#byPlace = this.#place(elements)
    this.#areIdsHidden = nextMakesIds
    for (const [index, {properties}] of elements.entries())
      if (nextMakesIds && this.#byPlace?.[index]?.isMade) delete properties.id
    if (changed.size === 0) return

    // The author's own links have a position, and stay as they were written.
    for (const {properties, children, position} of elementsIn(tree, true)) {
      const [before, after] = changed.get(String(properties.href)) ?? []
      if (!before || !after || position) continue
      properties.href = `#${after.id}`
      if (after.label !== before.label && children.map(textOf).join('') === before.label)
        children.splice(0, children.length, ...contentOf(after))
    }
  }

  #place(elements: Element[]): Array<ListedHeading | undefined> {
    const byId = new Map(this.#headings.map((it) => [it.id, it]))
    return elements.map(({properties}) => byId.get(String(properties.id)))
  }
}

function textOf(node: ElementContent): string {
  return 'children' in node ? node.children.map(textOf).join('') : node.value
}

function contentOf({
  label,
  spans = [{text: label, isCode: false}]
}: ListedHeading): ElementContent[] {
  return spans.map(({text: value, isCode}) =>
    isCode
      ? {type: 'element', tagName: 'code', properties: {}, children: [{type: 'text', value}]}
      : {type: 'text', value}
  )
}

function elementsIn(node: Tree, alsoInMdast: boolean, found: Element[] = []): Element[] {
  if (node.type === 'element') found.push(node)
  const carried = alsoInMdast ? dataOf(node as Nodes).hChildren : undefined
  for (const child of carried ?? ('children' in node ? node.children : []))
    elementsIn(child, alsoInMdast, found)
  return found
}
