import {posix} from 'node:path'
import {asSpelt} from '@emdd/values'
import type {VFile} from 'vfile'
import type {Opening} from './page.js'

const leastMany = 3

export function openingOf(title: unknown, headings: string[], file: VFile): Opening {
  const isGiven = ['string', 'number', 'boolean'].includes(typeof title)
  const tidy = (text: string) => text.trim().replace(/\s+/g, ' ')
  return {
    given: isGiven ? tidy(String(asSpelt(file, 'title', title))) : '',
    headings: headings.slice(0, 2).map(tidy),
    stem: tidy(file.stem ?? '')
  }
}

export function titleOf({given, headings, stem}: Opening, common?: ReadonlySet<string>): string {
  const [first = '', second] = headings
  return given || (common?.has(first) && second) || first || stem
}

/** The headings that open so many pages, of one folder or of the site, that they name none. */
export function commonHeadings(openings: Array<[path: string, Opening]>): Set<string> {
  const foldersByHeading = new Map<string, string[]>()

  for (const [path, {given, headings}] of openings) {
    const [first] = headings
    if (given || !first) continue
    const folders = foldersByHeading.get(first) ?? []
    foldersByHeading.set(first, folders)
    folders.push(posix.dirname(path))
  }

  const isCommon = (folders: string[]) =>
    folders.length >= Math.max(leastMany, openings.length / 2) ||
    folders.sort().some((it, index) => it === folders[index + leastMany - 1])
  return new Set([...foldersByHeading].flatMap(([it, folders]) => (isCommon(folders) ? it : [])))
}
