import type {Locale} from '../config/locales.js'
import type {Page, Rendering} from '../pages/page.js'

/** One file of a language's index. It changes only with what is here. */
export interface SearchPart {
  output: string
  /** How many files that index has. */
  count: number
  pages: Array<{output: string; title: string; digest: string}>
}

/** In characters of HTML. It bounds the memory of a build, and the work after an edit. */
const mostInPart = 3_000_000

export function indexNameOf({folder}: Locale): string {
  return folder.replace(/\W/g, (it) => (it === '/' ? '-' : `_${it.charCodeAt(0)}`)) || 'index_'
}

export function searchPartsOf(
  locale: Locale,
  pages: Page[],
  renderings: ReadonlyMap<string, Rendering>
): SearchPart[] {
  const parts: Array<SearchPart['pages']> = [[]]
  let size = 0

  for (const {output} of pages.filter(({docArgs}) => docArgs.search !== false)) {
    const {title, digest, size: own} = renderings.get(output) as Rendering

    if (size > mostInPart) {
      parts.push([])
      size = 0
    }

    parts.at(-1)?.push({output, title, digest})
    size += own
  }

  return parts.map((it, index) => ({
    output: `emdd-search/${indexNameOf(locale)}${index}.js`,
    count: parts.length,
    pages: it
  }))
}
