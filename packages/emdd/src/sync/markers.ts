import {holdsPhrasing, literalRangesOf} from '@emdd/util/mdast'
import type {Html, Nodes, Parents, Root} from 'mdast'
import {HtmlScanner, type Lines, pointsInHtml} from 'mdast-util-emdd/internal'
import {literalElements} from 'micromark-extension-emdd/internal'

/** `<!-- emdd: … -->` or `<!-- /emdd -->`. */
export interface Marker {
  node: Html
  /** From the root down. */
  ancestors: Parents[]
  /** Its offsets in the file. */
  start: number
  end: number
  /** Its offsets in the node's value, which lacks the prefixes of lists and quotes. */
  from: number
  to: number
  /** What an opening one holds, and the offset of that in the file. */
  code: {text: string; start: number} | undefined
}

export interface Part {
  open: Marker & {code: object}
  close: Marker
  /**
   * `block`: the markers have their lines to themselves. `line`: they have one line together.
   * `text`: they are in a paragraph, a heading or a cell. `html`: no Markdown is read between them.
   */
  kind: 'block' | 'line' | 'text' | 'html'
}

export interface Problem {
  offset: number
  reason: string
}

const markers = /<!--\s*(?:\/emdd\s*-->|(emdd:\s*)([\s\S]*?)(?:-->|$))/g

export function mayHoldMarkers(text: string): boolean {
  return /<!--\s*\/?emdd/.test(text)
}

export function withoutMarkers(html: string): string {
  const scanner = new HtmlScanner()
  let done = 0

  return html.replace(markers, (marker: string, _head, _code, index: number) => {
    scanner.write(html.slice(done, index))
    done = index
    return readsComments(scanner) ? '' : marker
  })
}

/** The pairs of markers in a file, in order, and what is wrong with them. */
export function findParts(tree: Root, lines: Lines): {parts: Part[]; problems: Problem[]} {
  const parts: Part[] = []
  const problems: Problem[] = []
  const refuse = ({start}: Marker, reason: string) => problems.push({offset: start, reason})
  let open: Part['open'] | undefined

  for (const marker of findMarkers(tree, lines)) {
    const {code} = marker

    if (code) {
      const line = lines.pointAt(marker.start).line
      if (open)
        refuse(
          open,
          `This marker has no \`<!-- /emdd -->\` before the next one, in line ${line}. Parts do not nest.`
        )
      open = {...marker, code}
    } else if (open) {
      const kind = kindOf(open, marker, lines)
      if (endsEarly(open, lines)) refuse(open, reasons.endsEarly)
      else if (kind) parts.push({open, close: marker, kind})
      else refuse(open, reasons.apart)
      open = undefined
    } else refuse(marker, reasons.unopened)
  }

  if (open) refuse(open, reasons.unclosed)
  return {parts, problems}
}

const reasons = {
  apart:
    'This marker and its `<!-- /emdd -->` do not stand together. Put both within one line, or each on a line of its own in the same list item or quote.',
  endsEarly:
    'A `-->` in this call ends the comment early. Write it another way, such as `--\\x3e` in a string of JavaScript, or move it to a file.',
  unclosed:
    'This marker is never closed. Put `<!-- /emdd -->` where its part ends, outside any code.',
  unopened:
    'This closes no part. One opens with a comment such as `<!-- emdd: @toc(); -->`. In a table, write a pipe in it as `\\|`.'
}

function findMarkers(tree: Root, lines: Lines): Marker[] {
  const isLiteral = literalRangesOf(tree, lines.text)
  const found: Marker[] = []

  function visit(node: Nodes, ancestors: Parents[], shared: HtmlScanner | undefined): void {
    if (node.type === 'html') scan(node, ancestors, shared ?? new HtmlScanner())
    if (!('children' in node)) return
    // In a run of text, `<code>` and what it holds are separate nodes.
    const scanner = shared ?? (holdsPhrasing(node) ? new HtmlScanner() : undefined)
    const inner = [...ancestors, node]
    for (const child of node.children) visit(child, inner, scanner)
  }

  function scan(node: Html, ancestors: Parents[], scanner: HtmlScanner): void {
    const pointAt = pointsInHtml(node, lines)
    const offsetOf = (index: number) => pointAt(index).offset ?? 0
    let done = 0

    for (const {0: whole, 1: head, 2: text = '', index: from} of node.value.matchAll(markers)) {
      scanner.write(node.value.slice(done, from))
      done = from
      const [start, to] = [offsetOf(from), from + whole.length]
      if (!readsComments(scanner) || isLiteral(start)) continue
      const code = head
        ? {text: text.trimEnd(), start: offsetOf(from + whole.indexOf(head) + head.length)}
        : undefined
      found.push({node, ancestors, start, end: offsetOf(to), from, to, code})
    }

    scanner.write(node.value.slice(done))
  }

  visit(tree, [], undefined)
  return found
}

function readsComments({state, open}: HtmlScanner): boolean {
  return state === 'text' && !open.some((name) => literalElements.has(name))
}

function kindOf(open: Marker, close: Marker, lines: Lines): Part['kind'] | undefined {
  const parent = open.ancestors.at(-1)
  if (!parent || parent !== close.ancestors.at(-1)) return undefined
  if (holdsPhrasing(parent)) return 'text'
  const {value} = open.node
  const isOneNode = open.node === close.node

  if (!lines.text.slice(open.end, close.start).includes('\n'))
    return `${value.slice(0, open.from)}${value.slice(close.to)}`.trim() ? 'html' : 'line'

  // After a blank line, a deeper indent would make code of the closing marker.
  const isBlock = /(?:^[ \t]*|\n {0,3})$/.test(close.node.value.slice(0, close.from))
  return isBlock ? 'block' : isOneNode ? 'html' : undefined
}

function endsEarly({end}: Marker, lines: Lines): boolean {
  const {line, column} = lines.pointAt(end)
  return /^(?:(?!<!--).)*[;}]\s*-->/.test(lines.line(line).slice(column - 1))
}
