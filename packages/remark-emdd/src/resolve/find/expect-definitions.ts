// A document is parsed before its includes are, and only a defined label makes a link. So the files that
// it names are looked into first.

import {childrenOf, isTextBlock, setChildren, textNodes} from '@emdd/util/mdast'
import type {SourceFile} from '@emdd/util/text'
import type {Nodes, Parents} from 'mdast'
import {markdownExtension} from '../../services/files/markers.js'
import {peekFile} from '../../services/files/read.js'
import {labelOf, labelsIn} from '../../state/definitions.js'
import type {ParsedText, Resolution} from '../../state/resolution.js'
import {parseTextAgain} from './parse-again.js'

/** A call of any plugin that takes a file as `include` does. */
const inclusion = /@([\w-]+)\((?:[^()]{0,200}[\s,])?src\s*=\s*["']([^"'\n]+)["']/g
const definition = /^[ \t>]*(\[[^\]\n]+\]):/gm
const mostFiles = 1000

/** Make references of the brackets whose labels an included file defines. Tells whether there may be any. */
export function expectDefinitions(parsedText: ParsedText): () => boolean {
  const {resolution} = parsedText.frame
  const {definitions, document, tree} = resolution
  let labels: Set<string> | undefined
  let wasUsed = false
  if (sourcesIn(document, resolution).size === 0) return () => false

  definitions.isExpected = (label) => {
    labels ??= labelsBelow(document, resolution)
    wasUsed ||= labels.has(label)
    return labels.has(label)
  }

  function visit(node: Nodes): void {
    if (!('children' in node)) return
    if (!isTextBlock(node)) return void childrenOf(node).forEach(visit)
    if (!holdsBracket(node)) return
    const {start, end} = node.position ?? {}
    const source = document.lines.text.slice(start?.offset ?? 0, end?.offset ?? 0)
    const expected = labelsIn(source).filter(
      (it) => !definitions.has(it) && definitions.isExpected(it)
    )
    if (expected.length > 0) parseTextAgain(node, parsedText, {labels: expected})
  }

  visit(tree)
  return () => wasUsed
}

function holdsBracket(node: Nodes): boolean {
  return node.type === 'text'
    ? node.value.includes('[')
    : 'children' in node && node.children.some(holdsBracket)
}

function sourcesIn({lines: {text}}: SourceFile, {settings}: Resolution): Set<string> {
  const sources = new Set<string>()
  if (!text.includes('@') || !text.includes('src')) return sources
  for (const [, name = '', src = ''] of text.matchAll(inclusion))
    if (settings.plugins.has(name) && markdownExtension.test(src)) sources.add(src)
  return sources
}

function labelsBelow(document: SourceFile, resolution: Resolution): Set<string> {
  const labels = new Set<string>()
  const files = new Map([[document.path, document]])

  for (const file of files.values()) {
    const {text} = file.lines
    for (const [, written = ''] of file === document ? [] : text.matchAll(definition))
      for (const label of labelsIn(written)) labels.add(label)

    for (const src of sourcesIn(file, resolution)) {
      const next = files.size < mostFiles && peekFile(src, file, resolution)
      if (next && !files.has(next.path)) files.set(next.path, next)
    }
  }

  return labels
}

/**
 * A definition that was expected may not come, as where it is in a branch that is not taken.
 * With `labels`, only the references to those are looked at.
 */
export function revertUndefined(
  parent: Parents,
  resolution: Resolution,
  labels?: Set<string>
): void {
  const children = childrenOf(parent).flatMap((node): Nodes[] => {
    if ('children' in node) revertUndefined(node, resolution, labels)
    const isReference = 'referenceType' in node || node.type === 'footnoteReference'
    if (!isReference || resolution.definitions.has(labelOf(node))) return [node]
    if (labels && !labels.has(labelOf(node))) return [node]
    const label = node.label ?? node.identifier
    if (node.type === 'footnoteReference') return textNodes(`[^${label}]`)
    const suffix = {full: `][${label}]`, collapsed: '][]', shortcut: ']'}[node.referenceType]
    if (node.type === 'imageReference') return textNodes(`![${node.alt ?? ''}${suffix}`)
    return [...textNodes('['), ...node.children, ...textNodes(suffix)]
  })

  setChildren(parent, children)
}
