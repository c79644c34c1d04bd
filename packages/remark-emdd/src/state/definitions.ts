import type {Definition, FootnoteDefinition, Nodes, Root} from 'mdast'
import {normalizeIdentifier} from 'micromark-util-normalize-identifier'
import {visit} from 'unist-util-visit'

type AnyDefinition = Definition | FootnoteDefinition

/** The link and footnote definitions of a document, which nested Markdown shares. */
export class Definitions {
  /** Those that came with an inline result. They go to the end of the document. */
  readonly hoisted: AnyDefinition[] = []
  /** The labels of the footnotes in containers, which may never be placed. */
  readonly heldBack = new Set<string>()
  readonly #tree: Root
  #byLabel: Map<string, AnyDefinition> | undefined
  #renamed = 0
  /** Tells whether a file that is yet to be included defines a label. */
  isExpected: (label: string) => boolean = () => false

  constructor(tree: Root) {
    this.#tree = tree
  }

  /** Markdown that defines the known labels in `text`, for the parser to read before it. */
  stubsFor(text: string): string {
    const known = new Set(
      labelsIn(text).filter((it) => this.#index().has(it) || this.isExpected(it))
    )
    if (known.size === 0) return ''
    // The rule ends a footnote, which would otherwise take in indented text.
    return `${Array.from(known, (label) => `[${label}]: x\n\n`).join('')}***\n`
  }

  has(label: string): boolean {
    return this.#index().has(label)
  }

  /** Register the definitions of nested Markdown. One whose label is taken gets a new one. */
  addFrom(tree: Root): void {
    const identifiers = new Map<string, string>()

    visit(tree, (node) => {
      if (!isDefinition(node) || identifiers.has(labelOf(node))) return
      const label = labelOf(node)
      let suffix = ''
      while (this.#index().has(label + suffix)) suffix = this.#nextSuffix(node)
      identifiers.set(label, node.identifier + suffix)
      this.#index().set(label + suffix, node)
    })

    if (identifiers.size === 0) return

    visit(tree, (node) => {
      if (!('identifier' in node)) return
      const identifier = identifiers.get(labelOf(node)) ?? node.identifier
      if (identifier === node.identifier) return
      node.identifier = identifier
      node.label = identifier
      if ('referenceType' in node) node.referenceType = 'full'
    })
  }

  /** The link definitions that these nodes refer to. */
  usedBy(nodes: Nodes[]): AnyDefinition[] {
    return nodes.flatMap((node) => [
      ...('referenceType' in node ? [this.#index().get(node.identifier) ?? []].flat() : []),
      ...('children' in node ? this.usedBy(node.children) : [])
    ])
  }

  /** The id of the second reference to the footnote `a` is made from `a-2`. */
  #nextSuffix({type}: AnyDefinition): string {
    return `-${++this.#renamed}${type === 'footnoteDefinition' && this.#renamed > 1 ? 'x' : ''}`
  }

  #index(): Map<string, AnyDefinition> {
    if (this.#byLabel) return this.#byLabel
    const byLabel = new Map<string, AnyDefinition>()

    visit(this.#tree, (node) => {
      if (isDefinition(node) && !byLabel.has(labelOf(node))) byLabel.set(labelOf(node), node)
    })

    this.#byLabel = byLabel
    return byLabel
  }
}

export function isDefinition(node: Nodes): node is AnyDefinition {
  return node.type === 'definition' || node.type === 'footnoteDefinition'
}

/** What may be the label of a reference, in some Markdown. */
export function labelsIn(text: string): string[] {
  return Array.from(text.matchAll(/\[((?:\\.|[^[\]\\])+)\]/g), ([, label = '']) =>
    normalizeIdentifier(label).toLowerCase()
  )
}

export function labelOf({type, identifier}: {type: string; identifier: string}): string {
  return type.startsWith('footnote') ? `^${identifier}` : identifier
}
