import type {Locale} from '../config/locales.js'
import type {Page} from '../pages/page.js'

export interface Tag {
  label: string
  /** Of the page that lists its pages. */
  output: string
}

export const tagsFolder = 'tags/'

/** A page's `tags` are a list, or names with commas between them. */
export function tagsOf({tags}: Page['docArgs'], {folder}: Locale): Tag[] {
  const labels = (typeof tags === 'string' ? tags.split(',') : [tags].flat())
    .map((it) => Object(it).label ?? it)
    .flatMap((it) => (['string', 'number'].includes(typeof it) && String(it).trim()) || [])
  const byOutput = new Map(labels.map((it) => [`${folder}${tagsFolder}${nameOf(it)}.html`, it]))
  return Array.from(byOutput, ([output, label]) => ({label, output}))
}

/** By their outputs, in order of their labels. Letter case makes no other tag. */
export function pagesByTag(pages: Page[], locale: Locale): Map<string, Tag & {pages: Page[]}> {
  const tags = new Map<string, Tag & {pages: Page[]}>()

  for (const page of pages) {
    for (const tag of tagsOf(page.docArgs, locale)) {
      const known = tags.get(tag.output) ?? {...tag, pages: []}
      tags.set(tag.output, known)
      known.pages.push(page)
    }
  }

  const {compare} = new Intl.Collator(locale.lang, {numeric: true})
  return new Map([...tags].sort(([, a], [, b]) => compare(a.label, b.label)))
}

/** `C`, `C#` and `C++` are three tags, so a sign is written by its number. */
function nameOf(label: string): string {
  const name = [...label.normalize().toLowerCase().replace(/\s+/g, '-')]
    .slice(0, 40)
    .map((it) => (/[\p{L}\p{N}\p{M}-]/u.test(it) ? it : `_${it.codePointAt(0)?.toString(16)}`))
    .join('')
  return name === 'index' ? 'index_' : name
}
