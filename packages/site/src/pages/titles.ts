import {posix} from 'node:path'
import {speltAt} from '@emdd/util/values'
import type {VFile} from 'vfile'
import type {Opening} from './page.js'

const leastMany = 3

export function openingOf(title: unknown, headings: string[], file: VFile): Opening {
  const isGiven = ['string', 'number', 'boolean'].includes(typeof title)
  const tidy = (text: string) => text.trim().replace(/\s+/g, ' ')
  return {
    given: isGiven ? tidy(speltAt(file, 'title', title).spelling ?? String(title)) : '',
    headings: headings.slice(0, 2).map(tidy),
    stem: tidy(file.stem ?? '')
  }
}

export function titleOf({given, headings, stem}: Opening, common?: ReadonlySet<string>): string {
  const [first = '', second] = headings
  return given || (common?.has(first) && second) || first || stem
}

/** The headings that open so many pages, of one folder or of the site, that they name none, while the next ones differ. */
export function commonHeadings(openings: Array<[path: string, Opening]>): Set<string> {
  const uses = new Map<string, {folders: string[]; seconds: Set<string>}>()

  for (const [path, {given, headings}] of openings) {
    const [first, second] = headings
    if (given || !first) continue
    const use = uses.get(first) ?? {folders: [], seconds: new Set()}
    uses.set(first, use)
    use.folders.push(posix.dirname(path))
    use.seconds.add(second ?? first)
  }

  const isCommon = (folders: string[]) =>
    folders.length >= Math.max(leastMany, openings.length / 2) ||
    folders.sort().some((it, index) => it === folders[index + leastMany - 1])
  return new Set(
    [...uses].flatMap(([it, {folders, seconds}]) =>
      isCommon(folders) && seconds.size > 1 ? it : []
    )
  )
}
