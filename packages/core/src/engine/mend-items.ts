import type {ListItem, Nodes, Root} from 'mdast'
import {lastAtOrBefore} from 'mdast-util-emdd/internal'
import type {Candidate} from './candidates.js'
import {moveTo, type Reparser} from './reparse.js'
import {endOf, lineAt, startOf} from './source-text.js'

/** A shorter list is parsed whole, as each parse has a cost of its own. */
const fewestItems = 4

export interface Changes {
  added: Nodes[]
  removed: Nodes[]
}

/**
 * A changelog may be one list, so an item that is in doubt is parsed by itself, with the first line of the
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
    const list = tree.children[lastAtOrBefore(tree.children, offset, startOf)]
    // A doubt at its start may be one of the list itself.
    if (list?.type !== 'list' || list.children.length < fewestItems || offset === startOf(list))
      return true
    const index = lastAtOrBefore(list.children, offset, startOf)
    const [item, next] = list.children.slice(index, index + 2)
    if (!item || !next) return true
    if (settled.has(item)) return !settled.get(item)
    const again = readsOn(item) ? undefined : parseItem(item, next, source, reparser)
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
