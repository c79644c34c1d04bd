import type {Locale} from '../config/locales.js'
import {describePage} from '../generators/index.js'
import type {Page, Rendering} from '../pages/page.js'

/** What one language's index is made of. It changes only with what is here. */
export interface SearchedPages {
  name: string
  pages: Array<{output: string; title: string; digest: string}>
}

export function indexNameOf({folder}: Locale): string {
  return folder.replace(/\W/g, (it) => (it === '/' ? '-' : `_${it.charCodeAt(0)}`)) || 'index_'
}

export function searchedPagesOf(
  locale: Locale,
  pages: Page[],
  renderings: ReadonlyMap<string, Rendering>
): SearchedPages {
  const searched = pages
    .filter(({docArgs}) => docArgs.search !== false && describePage(docArgs).isSearched !== false)
    .map(({output}) => {
      const {title, digest} = renderings.get(output) as Rendering
      return {output, title, digest}
    })

  return {name: indexNameOf(locale), pages: searched}
}
