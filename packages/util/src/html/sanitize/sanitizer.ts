import type {Element, Nodes, Properties, Root, RootContent} from 'hast'
import {type Schema, sanitize} from 'hast-util-sanitize'
import type {Point} from 'unist'
import type {VFile} from 'vfile'
import {isUnsafeUrl, mapUrls} from '../urls.js'
import {type AllowedComponents, removeForgery, withComponents} from './components.js'

/** Applies a schema, and keeps a list of what it has removed. */
export class Sanitizer {
  readonly schema: Schema
  readonly removed = new Set<string>()
  /** Where the first of those stood. */
  place: Point | undefined
  readonly #forParts: Schema
  readonly #components: AllowedComponents | undefined

  constructor(schema: Schema, components?: AllowedComponents) {
    this.schema = components ? withComponents(schema) : schema
    this.#components = components
    this.#forParts = {...this.schema, ancestors: {}, clobber: []}
  }

  /** With `isWhole`, nothing is around these nodes, so the schema's `ancestors` can be judged. */
  nodes(nodes: RootContent[], isWhole = false): RootContent[] {
    const tree: Root = {type: 'root', children: nodes}
    forEachElement(tree, lowerSchemes)
    const clean = sanitize(tree, isWhole ? {...this.schema, clobber: []} : this.#forParts) as Root
    const kept = new Map<string, number>()

    forEachElement(clean, (element) => {
      removeForgery(element, this.#components)
      this.#finish(element.properties)
      for (const name of namesOf(element)) kept.set(name, (kept.get(name) ?? 0) + 1)
    })

    forEachElement(tree, (element) => {
      for (const name of namesOf(element)) {
        const left = kept.get(name) ?? 0
        kept.set(name, left - 1)
        if (left > 0) continue
        this.note(name, element.position?.start)
        if (name === `<${element.tagName}>`) break
      }
    })

    return clean.children
  }

  /** The properties that such an element may keep, or nothing if it may not stay. */
  properties(tagName: string, properties: Properties): Properties | undefined {
    const [clean] = this.nodes([{type: 'element', tagName, properties, children: []}])
    return clean?.type === 'element' ? clean.properties : undefined
  }

  /** Whether an element's content goes with it. */
  strips(tagName: string): boolean {
    return !this.schema.strip || this.schema.strip.includes(tagName)
  }

  note(name: string, place?: Point): void {
    this.removed.add(name)
    this.place ??= place
  }

  /** Nothing is to vanish without a word. */
  warn(file: VFile): void {
    const names = [...this.removed].map(
      (name) => `\`${name.replace(/[^\w<> :-]/g, '').slice(0, 40)}\``
    )
    if (names.length === 0) return
    const reason = `This document is not fully trusted, so these are left out: ${names.slice(0, 8).join(', ')}${names.length > 8 ? ' and more' : ''}.`
    file.message(reason, {
      place: this.place ?? {line: 1, column: 1},
      ruleId: 'removed-html',
      source: 'emdd'
    }).fatal = false
  }

  /** The library would prefix an id twice, and leave the links to it behind. */
  #finish(properties: Properties): void {
    const {clobber, clobberPrefix: prefix} = this.schema
    const {href, srcSet} = properties
    // The library looks only at the first of its URLs.
    if (
      srcSet &&
      mapUrls('srcset', String(srcSet), (url) => (isUnsafeUrl(url) ? '' : url)) !== String(srcSet)
    )
      delete properties.srcSet
    if (!prefix) return
    const prefixed = (id: unknown) => (String(id).startsWith(prefix) ? String(id) : prefix + id)

    for (const name of clobber ?? []) {
      const value = properties[name]
      if (value !== undefined)
        properties[name] = Array.isArray(value) ? value.map(prefixed) : prefixed(value)
    }

    if (typeof href === 'string' && /^#./.test(href) && clobber?.includes('id'))
      properties.href = `#${prefixed(href.slice(1))}`
  }
}

/** The library minds their letter case, and browsers do not. */
function lowerSchemes({properties}: Element): void {
  for (const name of ['cite', 'href', 'src']) {
    const url = properties?.[name]
    if (typeof url === 'string')
      properties[name] = url.replace(/^[a-z]+:/i, (it) => it.toLowerCase())
  }
}

function namesOf({tagName, properties}: Element): string[] {
  const names = Object.keys(properties ?? {}).filter(
    (name) => (properties[name] ?? undefined) !== undefined
  )
  return [`<${tagName}>`, ...names.map((name) => `<${tagName} ${name.toLowerCase()}>`)]
}

function forEachElement(node: Nodes, visit: (element: Element) => void): void {
  if (node?.type === 'element') visit(node)
  if (node && Array.isArray(Reflect.get(Object(node), 'children')))
    for (const child of (node as Root).children) forEachElement(child, visit)
}
