import {argumentOf} from 'remark-emdd/internal'
import type {Snapshot} from './snapshot.js'

export interface Anchor {
  id: string
  label: string
  /** Nothing, for a heading that a call gives. */
  offset: number | undefined
}

export async function anchorsOf(snapshot: Snapshot): Promise<Anchor[]> {
  const {text, outline, names} = snapshot
  const written = outline.blocks.filter(({kind}) => kind === 'heading')
  let next = 0

  const headings = (await snapshot.check()).headings.map(({id, label}) => {
    const found = written.findIndex(
      (it, index) => index >= next && it.name.replace(/\s*\{#.*\}$/, '').trim() === label.trim()
    )
    if (found !== -1) next = found + 1
    return {id, label, offset: written[found]?.from}
  })
  const equations = names.heads.flatMap((head) => {
    const label = head.name.text === 'math' ? argumentOf(head, 'label') : undefined
    return label ? {id: label.text, label: 'Equation', offset: head.from} : []
  })
  const elements = Array.from(text.matchAll(/\s(?:id|(?<=<a\s)name)=["']?([^\s"'<>]+)/g), (it) => ({
    id: it[1] ?? '',
    label: 'Element',
    offset: it.index + 1
  }))

  return [...headings, ...equations, ...elements]
}

/** The file and the offset at which a page's anchor is written, which may be in a file that it includes. */
export async function placeOfAnchor(
  page: Snapshot,
  id: string
): Promise<[Snapshot, number] | undefined> {
  const anchor = (await anchorsOf(page)).find((it) => it.id === id)
  if (anchor?.offset !== undefined) return [page, anchor.offset]

  for (const path of anchor ? (await page.check()).dependencies : []) {
    const part = page.language.files?.open(path, '')
    const own = part ? await anchorsOf(part) : []
    const {offset} = own.find((it) => it.label === anchor?.label && it.offset !== undefined) ?? {}
    if (part && offset !== undefined) return [part, offset]
  }

  return undefined
}
