import {isUnsafeUrl, rebase, textOfHtml, unsafeUrlReason, urlAttributes} from '@emdd/util/html'
import {childrenOf, isBlank, mergeText, setChildren, textNodes} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import {hasSentinels} from '@emdd/util/text'
import {mapStrings, textOf} from '@emdd/util/values'
import type {Nodes, Parents, Root} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import {isFragment, itemsOf} from '../../api/markup.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import {attributesOf, expressionsOf} from '../jsx.js'
import {removeGuards} from './guards.js'
import {callNodeFor} from './nesting.js'

const isWords = /^\S(?:.*\S)?$/
const spans = new Set(['inlineCode', 'inlineMath'])

/**
 * Put the values into parsed Markdown, and drop its positions, which are not the document's.
 * Gives the interpolations that are left for the resolver: those of variables, those in HTML, and those that hold markup.
 */
export function fillTree(tree: Root, resolution: Resolution): PendingCall[] {
  const {fillChildren, waiting} = filler(resolution, false)
  fillChildren(tree)
  return waiting
}

/** What takes the place of a node whose variables are due. Of its children, only a lone text is filled. */
export function fillLate(node: Nodes, resolution: Resolution): Nodes[] {
  if (fillAsText(node, resolution)) return [node]
  const {fillNode} = filler(resolution, true)
  const nodes = resolution.cutLinks.get(node)?.() ?? [node]
  resolution.cutLinks.delete(node)
  return nodes.flatMap(fillNode)
}

/** The short way, for text whose values are words and numbers. */
function fillAsText(node: Nodes, resolution: Resolution): boolean {
  const text = node.type === 'paragraph' ? node.children[0] : node
  if (text?.type !== 'text') return false

  // One that is left as a sentinel is filled the long way.
  const filled = resolution.sentinels.replace(text.value, ({interpolation}) => {
    const value = interpolation?.raw ? undefined : interpolation?.read()
    if (typeof value === 'number') return String(value)
    return typeof value === 'string' && isWords.test(value)
      ? resolution.markValue(value)
      : undefined
  })

  text.value = filled
  return !hasSentinels(filled)
}

/** The first of the node's own strings that has sentinels. */
export function unfilledStringOf(node: Nodes): string | undefined {
  if (node.type === 'paragraph') {
    const [only, more] = node.children
    return only?.type === 'text' && !more ? unfilledStringOf(only) : undefined
  }

  if (node.type === 'html' || isCall(node)) return undefined
  if (node.type === 'text') return hasSentinels(node.value) ? node.value : undefined
  if ('children' in node && !('url' in node || 'attributes' in node)) return undefined
  return stringsOf(node).find(hasSentinels)
}

function stringsOf(node: Nodes): string[] {
  const values: unknown[] = Object.values(node)
  for (const {value} of attributesOf(node)) values.push(value)
  return values.filter((it) => typeof it === 'string')
}

function filler(resolution: Resolution, isLate: boolean) {
  const {sentinels} = resolution
  const waiting: PendingCall[] = []
  return {fillChildren, fillNode, waiting}

  function fillChildren(parent: Parents): void {
    setChildren(parent, childrenOf(parent).flatMap(fillNode))
  }

  function mustWait(text: string): boolean {
    if (isLate || !resolution.hasLateSentinels) return false
    const late = sentinels
      .split(text)
      .find((it) => typeof it !== 'string' && it.interpolation?.stateOfVariable)
    if (typeof late === 'object') waiting.push(late)
    return late !== undefined
  }

  function fillNode(node: Nodes): Nodes[] {
    if (!isLate) delete node.position
    if (isCall(node)) return [node]

    if (node.type === 'text') {
      if (mustWait(node.value) || (node.data && !hasSentinels(node.value))) return [node]
      const nodes = sentinels.split(removeGuards(node.value)).flatMap(fillProse)
      if (!isLate) return nodes
      const merged = mergeText(nodes)
      if (merged.length === 1 && merged[0]?.type === 'text') merged[0].position = node.position
      return merged
    }

    if (node.type === 'html') {
      node.value = removeGuards(node.value)
      for (const piece of sentinels.split(node.value)) {
        if (typeof piece !== 'string' && piece.interpolation) waiting.push(piece)
      }
      return [node]
    }

    if (!(resolution.hasLateSentinels && stringsOf(node).some(mustWait))) fillFields(node)
    if (!('children' in node) || (isLate && node.type !== 'paragraph')) return [node]
    const lone = node.type === 'paragraph' ? loneMarkup(node) : undefined
    if (lone) return [wait(lone, false)]
    const wasBlank = isBlank(node.children)
    fillChildren(node)
    return node.type === 'paragraph' && !wasBlank && isBlank(node.children) ? [] : [node]
  }

  function fillProse(piece: string | PendingCall): Nodes[] {
    if (typeof piece === 'string') return textNodes(piece)
    return holdsMarkup(piece)
      ? [wait(piece, true)]
      : textNodes(resolution.markValue(textOf(piece.interpolation?.read())))
  }

  /** Markup that has a paragraph to itself may be any blocks. */
  function loneMarkup({children}: Parents): PendingCall | undefined {
    const [only] = children
    const [piece, more] =
      only?.type === 'text' && children.length === 1 && !mustWait(only.value)
        ? sentinels.split(only.value)
        : []
    return typeof piece === 'object' && !more && holdsMarkup(piece) ? piece : undefined
  }

  function wait(pending: PendingCall, inline: boolean): Nodes {
    waiting.push(pending)
    return callNodeFor(pending, inline)
  }

  /** Code, URLs, titles, and whatever strings the nodes of other extensions have. */
  function fillFields(node: Nodes): void {
    if (expressionsOf(node).some(hasSentinels))
      throw new Fault(
        'invalid-result',
        'A value cannot be put into an expression of MDX. Put it in text, or in the quotes of an attribute.'
      )

    for (const attribute of attributesOf(node)) {
      const {name = '', value} = attribute
      if (
        typeof value === 'string' &&
        urlAttributes.has(name.toLowerCase().replace('xlinkhref', 'href'))
      )
        attribute.value = fillUrl(value)
    }

    // A line end in a span is a space. Left as it is, it could end the span where that is written as Markdown.
    if (spans.has(node.type) && 'value' in node && node.value && hasSentinels(node.value))
      node.value = fillString(node.value).replace(/\r\n?|\n/g, ' ')

    for (const [key, value] of Object.entries(node)) {
      if (key === 'children' || key === 'type' || key === 'position') continue
      const filled = key === 'url' ? fillUrl(value) : mapStrings(value, fillString)
      // Markdown has no empty title.
      Object.assign(node, {[key]: key === 'title' && value && !filled ? null : filled})
    }
  }

  function fillUrl(unfilled: string): string {
    const pieces = sentinels.split(unfilled)
    const pending = pieces.find((piece) => typeof piece !== 'string')
    const url = fillString(unfilled)
    if (!pending) return url
    // A URL that starts with a value is relative to the file that gave the value.
    if (!isUnsafeUrl(url))
      return pending === pieces[0] ? rebase(url, pending.frame.file.folderUrl) : url
    reportAtCall(pending, 'unsafe-url', unsafeUrlReason)
    return ''
  }

  function fillString(text: string): string {
    if (!hasSentinels(text)) return text
    return sentinels.replace(removeGuards(text), ({interpolation}) =>
      resolution.markValue(itemsOf(interpolation?.read()).map(plainTextOf).join(''))
    )
  }
}

function holdsMarkup({interpolation}: PendingCall): boolean {
  return Boolean(interpolation?.raw) || itemsOf(interpolation?.read()).some(isFragment)
}

function plainTextOf(value: unknown): string {
  return isFragment(value) && value.format === 'html' ? textOfHtml(String(value)) : textOf(value)
}
