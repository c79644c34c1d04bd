import type {Code, Definition, FootnoteDefinition, Html, List, Nodes, Paragraph, Table} from 'mdast'
import {hasDelimiterRow} from 'mdast-util-emdd/internal'
import {elementMayDiffer} from './mdx-elements.js'
import type {Place} from './place.js'
import {
  endOf,
  isClosed,
  isFenced,
  lastLeafOf,
  lineAt,
  matchesAt,
  startOf,
  textOf
} from './source-text.js'

/** Whether micromark might read this block another way, or end it elsewhere. */
export function blockMayDiffer(node: Nodes, place: Place): boolean {
  switch (node.type) {
    case 'paragraph':
      return paragraphMayDiffer(node, place)
    case 'code':
      return codeMayDiffer(node, place)
    case 'html':
      return htmlMayDiffer(node, place)
    case 'table':
      return tableMayDiffer(node, place)
    case 'footnoteDefinition':
      place.links.push(node)
      return hasLongLabel(node) || footnoteMayDiffer(node, place)
    case 'definition':
      place.links.push(node)
      return hasLongLabel(node) || (place.depth > 0 && textOf(node, place.source).includes('\n'))
    case 'heading':
      return place.source[startOf(node)] !== '#' && followsDefinition(node, place)
    case 'listItem':
      return (
        node.children[0]?.type !== 'paragraph' && matchesAt(taskItem, place.source, startOf(node))
      )
    case 'list':
      return listMayDiffer(node, place)
    case 'mdxJsxFlowElement':
      return elementMayDiffer(node, place)
    case 'mdxjsEsm':
    case 'mdxFlowExpression':
      return true
    case 'blockquote':
      return place.inQuote || followsIndentedCode(place)
    default:
      return false
  }
}

const itemMarker = /(?:\d{1,9}[.)]|[-*+])(?:\s|$)/y
// Sätteri counts a label's length in bytes.
const longLabel = /\[[^\]]{300,1000}\]:/y
const taskItem = /(?:\d+[.)]|[-*+])\s+\[[ \txX]\]/y
const script = /\{|(?:im|ex)port /y
const taskBox = /\[[ \txX]\]/y
const spacesOnlyLine = /.*\r?\n(?:[ \t>]*\r?\n)*(?:[ \t>]*[ \t]\r?\n|[ \t>]+$)/y
const blankQuotedLine = /.*\r?\n[ \t]*>[ \t>]*(?:\r?\n|$)/y
const blankQuotedLineAtEnd = /.*\r?\n[ \t]*>[ \t>]*(?:\r?\n(?![ \t]*>[ \t>]*[^\s>])|$)/y

/** The kinds of HTML that a blank line does not end, when they are left open. */
const openHtml =
  /^\s*(?:<!--(?!.*-->)|<\?(?!.*\?>)|<!\[|<![a-z](?!.*>)|<(?:pre|script|style|textarea)(?![\w-])(?!.*<\/(?:pre|script|style|textarea)>))/is

function paragraphMayDiffer(node: Paragraph, {source, dialect, parent, previous}: Place): boolean {
  const start = startOf(node)
  if (matchesAt(itemMarker, source, start) || matchesAt(longLabel, source, start)) return true
  if (!dialect.gfm) return false

  if (parent.type === 'listItem' && !previous) {
    const startsOddly = node.children[0]?.type !== 'text'
    if (parent.checked === null ? matchesAt(taskBox, source, start) : startsOddly) return true
  }

  // To micromark, a lazy line may be the head of a table whose delimiter row is in the quote again.
  if (
    !previous &&
    parent.type === 'blockquote' &&
    followsLine(parent, source) &&
    hasDelimiterRow(lineAt(source, start))
  )
    return true

  if (node.position?.start.line === node.position?.end.line && previous?.type !== 'definition')
    return false
  const written = textOf(node, source)
  return (
    (written.includes('|') || written.includes(':-') || written.includes('-:')) &&
    hasDelimiterRow(written)
  )
}

function followsLine({position}: Nodes, source: string): boolean {
  const {offset = 0, column = 1} = position?.start ?? {}
  return /[^\r\n]\r?\n$/.test(source.slice(Math.max(0, offset - column - 2), offset - column + 1))
}

/** Only micromark holds labels to 999 characters. Escapes make one longer than it reads. */
function hasLongLabel({identifier, label}: Definition | FootnoteDefinition): boolean {
  return Math.max(identifier.length, label?.length ?? 0) > 300
}

function codeMayDiffer(node: Code, {source, depth, previous}: Place): boolean {
  if (!isFenced(node, source)) {
    // Sätteri may cut it in two after a fence that ended a container.
    if (previous?.type === 'code') return true
    return textOf(node, source).includes('\r') || isBeforeSpaces(node, source)
  }

  return (
    /[ \t]$|[^\S \t]|&/.test(lineAt(source, startOf(node))) ||
    (depth > 0 && !isClosed(node, source))
  )
}

function htmlMayDiffer(node: Html, {source, dialect, depth, previous}: Place): boolean {
  if (dialect.html === false || previous?.type === 'table' || endsOddly(node)) return true
  const isJustBelow = previous?.position?.end.line === (node.position?.start.line ?? 0) - 1
  // micromark may put a tag on a lazy line into the container above it.
  if (isJustBelow && previous?.type !== 'definition' && lastLeafOf(previous)?.type === 'definition')
    return true
  if (depth === 0) return false
  const mayBeLazy =
    isJustBelow && (previous?.type === 'paragraph' || previous?.type === 'definition')
  return mayBeLazy || isBeforeSpaces(node, source) || openHtml.test(node.value)
}

/** Sätteri ends these only at their own end tag in lower case, and CommonMark at any of the four. */
function endsOddly({value}: Html): boolean {
  const name = /^\s*<(pre|script|style|textarea)(?![\w-])/i.exec(value)?.[1]
  const end = name && /<\/(pre|script|style|textarea)>/i.exec(value)?.[1]
  return end !== undefined && end !== name?.toLowerCase()
}

function tableMayDiffer(node: Table, place: Place): boolean {
  const {children} = node
  const {source, dialect} = place
  if (followsDefinition(node, place)) return true
  const [head] = children
  return (
    children.some((row) => source[startOf(row)] === '<') ||
    // `|a|\n|-|\nimport b`
    (dialect.mdx && children.some((row) => matchesAt(script, source, startOf(row)))) ||
    (head !== undefined && /www\.|:\/\//i.test(textOf(head, source)))
  )
}

function footnoteMayDiffer(node: FootnoteDefinition, {source, depth}: Place): boolean {
  if (depth > 0 || node.position?.start.column !== 1 || isBeforeSpaces(node, source)) return true
  if (node.children.some(({type}) => ['blockquote', 'list', 'table'].includes(type))) return true
  // Another footnote on its first line, a tag that starts a line, or a line of only spaces.
  return /^.*?\]:[ \t]*\[\^|\n\s*<|\n[ \t]+\r?\n/.test(
    source.slice(startOf(node), endOf(node) + 10)
  )
}

function listMayDiffer(node: List, place: Place): boolean {
  const {source, previous, parent, depth, inQuote} = place
  if (followsIndentedCode(place) || (previous && hasDelimiterRow(lineAt(source, startOf(node)))))
    return true
  if (!inQuote) return false

  // Within a quote, they differ on where a list ends and whether it is loose.
  return (
    previous?.type === 'list' ||
    node.children.some((item) => item.children.length === 0) ||
    matchesAt(
      parent.type === 'blockquote' && depth === 1 ? blankQuotedLineAtEnd : blankQuotedLine,
      source,
      contentEndOf(node, source)
    )
  )
}

/** Within a quote, a list may take in the blank lines after it. */
function contentEndOf(node: Nodes, source: string): number {
  return startOf(node) + textOf(node, source).replace(/(?:\r?\n[ \t>]*)+$/, '').length
}

/** To micromark, a container after indented code interrupts it, so a list has to start at 1. */
function followsIndentedCode({previous, source}: Place): boolean {
  return previous?.type === 'code' && !isFenced(previous, source)
}

/** To micromark, a definition and the lines right under it are one piece of content. */
function followsDefinition({position}: Nodes, {previous}: Place): boolean {
  const gap = (position?.start.line ?? 0) - (previous?.position?.end.line ?? 0)
  return previous?.type === 'definition' && gap <= 1
}

function isBeforeSpaces(node: Nodes, source: string): boolean {
  return matchesAt(spacesOnlyLine, source, endOf(node)) || /\n[ \t>]*$/.test(textOf(node, source))
}
