import type {Root} from 'mdast'
import type {Doc} from 'remark-emdd'
import {refuse} from './form.js'

/** What a document has numbered so far. */
interface Labels {
  counts: Map<string, number>
  /** Such as `Figure 1`, by id. */
  byId: Map<string, string>
}

const byTree = new WeakMap<Root, Labels>()

export function labelsIn(tree: Root): ReadonlyMap<string, string> {
  return byTree.get(tree)?.byId ?? new Map()
}

/** Gives the label of the next thing of its kind, which `ref` then finds by its id. `argument` has that id. */
export function nextLabel(
  doc: Doc,
  kind: string,
  [argument, id]: [string, string | undefined],
  labelOf: (number: number) => string
): string {
  const labels: Labels = byTree.get(doc.tree) ?? {counts: new Map(), byId: new Map()}
  byTree.set(doc.tree, labels)
  if (id !== undefined && !/^\S+$/.test(id))
    refuse(
      doc,
      argument,
      `A${argument === 'id' ? 'n id' : ' label is an id, and'} cannot be empty or hold spaces.`
    )
  if (id !== undefined && labels.byId.has(id))
    refuse(doc, argument, `Another ${kind} has the ${argument} \`${id}\`. Rename one.`)
  const number = (labels.counts.get(kind) ?? 0) + 1
  labels.counts.set(kind, number)
  if (id !== undefined) labels.byId.set(id, labelOf(number))
  return labelOf(number)
}
