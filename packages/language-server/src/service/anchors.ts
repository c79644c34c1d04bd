import {argumentOf} from './heads.js'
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
