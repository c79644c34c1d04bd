import type {Nodes, Root} from 'mdast'
import {HtmlScanner, lastAtOrBefore} from 'mdast-util-emdd/internal'
import {literalElements} from 'micromark-extension-emdd/internal'
import {holdsPhrasing} from './nodes.js'

/**
 * A blank line ends a block of raw HTML, but not a comment or a `pre` that is open in it. Gives a
 * test for the offsets from such a block's end to where the comment or the element is closed.
 */
export function literalRangesOf(tree: Root, text: string): (offset: number | undefined) => boolean {
  let ranges: Array<{start: number; end: number}> | undefined
  const neverClosed = new Set<string>()

  function collect(node: Nodes, found: Array<{start: number; end: number}>): void {
    if ('children' in node && !holdsPhrasing(node)) {
      for (const child of node.children) collect(child, found)
    }

    const {start, end} = node.position ?? {}
    if (node.type !== 'html' || start?.offset === undefined || end?.offset === undefined) return
    const last = found.at(-1)
    const from = last && last.end > start.offset ? last.end : start.offset
    if (from >= end.offset) return
    const closer = closerOf(from === start.offset ? node.value : text.slice(from, end.offset))
    if (!closer) return
    if (neverClosed.has(closer.source)) return
    closer.lastIndex = end.offset
    // One that is never closed is a mistake, and must not switch off the rest of the document.
    if (closer.test(text)) found.push({start: end.offset, end: closer.lastIndex})
    else neverClosed.add(closer.source)
  }

  return (offset) => {
    if (!ranges) {
      ranges = []
      collect(tree, ranges)
    }

    const range = ranges[lastAtOrBefore(ranges, offset ?? -1, ({start}) => start)]
    return offset !== undefined && range !== undefined && offset < range.end
  }
}

const mayOpen = new RegExp(`<(?:!--|${[...literalElements].join('|')})`, 'i')

function closerOf(html: string): RegExp | undefined {
  if (!mayOpen.test(html)) return undefined
  const {state, open} = new HtmlScanner().write(html)
  const name = open.find((element) => literalElements.has(element))
  if (name) return new RegExp(`</${name}[\\s>]`, 'gi')
  return state === 'comment' ? /-->/g : undefined
}
