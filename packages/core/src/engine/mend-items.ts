import type {List, ListItem, Nodes, Root} from 'mdast'
import {lastAtOrBefore} from 'mdast-util-emdd/internal'
import type {Candidate} from './candidates.js'
import {moveTo, type Reparser} from './reparse.js'
import {type Changes, startsAfresh} from './sections.js'
import {endOf, lineAt, startOf} from './source-text.js'

/** A shorter list is parsed whole, as each parse has a cost of its own. */
const fewestItems = 4

/**
 * A changelog may be one list, so an item that needs micromark is parsed by itself, with the first line of the
 * next. Gives the offsets that this does not settle.
 */
export function mendItems(
  tree: Root,
  source: string,
  offsets: number[],
  {candidates, reparser, changes}: {candidates: Candidate[]; reparser: Reparser; changes: Changes}
): number[] {
  const settled = new Map<Nodes, boolean>()

  return offsets.filter((offset) => {
    const at = lastAtOrBefore(tree.children, offset, startOf)
    const [list, below] = [tree.children[at], tree.children[at + 1]]
    // A difference at its start may be one of the list itself.
    if (list?.type !== 'list' || list.children.length < fewestItems || offset === startOf(list))
      return true
    const index = lastAtOrBefore(list.children, offset, startOf)
    const [item, next] = list.children.slice(index, index + 2)
    if (!item || offset >= endOf(list)) return true
    if (settled.has(item)) return !settled.get(item)
    const again = readsOn(item)
      ? undefined
      : next
        ? parseItem(item, next, source, reparser)
        : parseLastItem(item, list, below, source, reparser)
    settled.set(again ?? item, again !== undefined)
    if (!again) return true
    list.children[index] = again
    changes.added.push(again)
    changes.removed.push(item)
    return false
  })

  function readsOn(item: ListItem): boolean {
    const [first, last] = [startOf(item), endOf(item)].map((offset) =>
      lastAtOrBefore(candidates, offset, ({start}) => start)
    )
    return candidates.slice((first ?? 0) + 1, (last ?? 0) + 1).some((it) => it.spansLines)
  }
}

function parseItem(item: ListItem, next: ListItem, source: string, reparser: Reparser) {
  const {start} = item.position ?? {}
  if (start?.column !== 1 || next.position?.start.column !== 1) return undefined
  const text = `${source.slice(startOf(item), startOf(next))}${lineAt(source, startOf(next))}\n`
  const [list, more] = reparser.parse(text, moveTo(start, '')).children
  const [first, second, third] = list?.type === 'list' && !more ? list.children : []
  if (!first || !second || third || startOf(second) !== startOf(next)) return undefined
  // Then the blank lines between the two are the same, which make the list loose.
  const isLoose = next.position.start.line > (item.position?.end.line ?? 0) + 1
  return endOf(first) === endOf(item) && list?.type === 'list' && list.spread === isLoose
    ? first
    : undefined
}

function parseLastItem(
  item: ListItem,
  whole: List,
  below: Nodes | undefined,
  source: string,
  reparser: Reparser
) {
  const {start} = item.position ?? {}
  if (start?.column !== 1 || (below && !startsAfresh(below, whole, source))) return undefined
  const end = below && startOf(below)
  const text = source.slice(startOf(item), end) + (end ? `${lineAt(source, end)}\n` : '')
  const [list, next, more] = reparser.parse(text, moveTo(start, '')).children
  if (list?.type !== 'list' || more || list.children.length > 1 || list.spread) return undefined
  const isClosed = next ? startOf(next) === end && startsAfresh(next, list, source) : !below
  return isClosed && endOf(list) === endOf(whole) ? list.children[0] : undefined
}
