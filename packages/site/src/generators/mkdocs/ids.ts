import {visitType} from '@emdd/util/mdast'
import type {Root} from 'mdast'
import {plainTextOf} from '../../components/nodes.js'

/** As Python-Markdown makes a heading's id. */
export function slugify(text: string, separator = '-'): string {
  return text
    .normalize('NFKD')
    .replace(/[^\w\s-]/g, '')
    .trim()
    .toLowerCase()
    .replace(separator === '-' ? /[-\s]+/g : /\s+/g, () => separator)
}

/** There a second `a` is `a_1`. */
export function numberRepeatedIds(tree: Root, idOf: (text: string) => string): void {
  const counts = new Map<string, number>()

  visitType(tree, 'heading', (heading) => {
    const text = plainTextOf(heading)
    if (heading.data?.hProperties?.id !== undefined || text.includes('@')) return
    const id = idOf(text)
    const count = counts.get(id) ?? 0
    counts.set(id, count + 1)
    if (id && count > 0)
      heading.data = {
        ...heading.data,
        hProperties: {...heading.data?.hProperties, id: `${id}_${count}`}
      }
  })
}
