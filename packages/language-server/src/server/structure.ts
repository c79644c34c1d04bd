import {argumentOf, type Span} from 'remark-emdd/internal'
import {
  type DocumentSymbol,
  type FoldingRange,
  type SymbolInformation,
  SymbolKind
} from 'vscode-languageserver'
import {readHead} from '../service/heads.js'
import type {Block} from '../service/outline.js'
import type {Snapshot} from '../service/snapshot.js'
import {rangeIn} from './ranges.js'

interface Part extends Span {
  block: Block
}

/** A heading reaches to the next one of its rank, or to the end of its container. */
function partsOf({outline, text}: Snapshot): Part[] {
  const parts: Part[] = []
  const open: Part[] = []

  for (const block of outline.blocks) {
    for (let last = open.at(-1); last; last = open.at(-1)) {
      const isOutranked = block.depth > 0 && last.block.depth >= block.depth
      if (last.to > block.from && !isOutranked) break
      last.to = Math.min(last.to, block.from)
      open.pop()
    }

    const part = {
      block,
      from: block.from,
      to: block.depth > 0 ? (open.at(-1)?.to ?? text.length) : block.to
    }
    parts.push(part)
    open.push(part)
  }

  for (const part of parts)
    while (part.to > part.block.to && /\s/.test(text[part.to - 1] ?? '')) part.to--
  return parts
}

export function symbolsOf(snapshot: Snapshot): DocumentSymbol[] {
  const roots: DocumentSymbol[] = []
  const open: Array<{to: number; children: DocumentSymbol[]}> = []

  for (const part of partsOf(snapshot)) {
    const {block} = part
    if (block.kind === 'call' && block.name !== 'template') continue
    const head = block.kind === 'heading' ? undefined : readHead(snapshot.text, block.from)
    const written = head ? snapshot.text.slice(head.from, head.to).replace(/\s+/g, ' ') : block.name
    const name = block.name === 'template' && head ? argumentOf(head, 'name')?.text : written
    const kind = {
      heading: SymbolKind.String,
      call: SymbolKind.Function,
      container: SymbolKind.Namespace
    }[block.kind]
    const children: DocumentSymbol[] = []
    while ((open.at(-1)?.to ?? Infinity) <= part.from) open.pop()
    const siblings = open.at(-1)?.children ?? roots
    siblings.push({
      name: name?.trim() || '(untitled)',
      kind,
      range: rangeIn(snapshot, part),
      selectionRange: rangeIn(snapshot, head ?? block),
      children
    })
    open.push({to: part.to, children})
  }

  return roots
}

export function flatSymbols(
  symbols: DocumentSymbol[],
  uri: string,
  containerName?: string
): SymbolInformation[] {
  return symbols.flatMap(({name, kind, range, children = []}) => [
    {name, kind, location: {uri, range}, ...(containerName && {containerName})},
    ...flatSymbols(children, uri, name)
  ])
}

export function foldsOf(snapshot: Snapshot): FoldingRange[] {
  return partsOf(snapshot)
    .map((part) => rangeIn(snapshot, part))
    .flatMap(({start, end}) =>
      end.line > start.line ? {startLine: start.line, endLine: end.line} : []
    )
}
