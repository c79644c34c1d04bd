import {escapeHtml} from '@emdd/util/html'
import type {Words} from '../../config/words.js'

export interface Header {
  words: Words
  /** Both are HTML. */
  logo: string
  links: string
  /** The name of the language's search index, if there is one. */
  search: string | undefined
  /** On a home page, where the other pages start. */
  docsUrl: string | undefined
  languages: Array<{label: string; lang: string; url: string; isCurrent: boolean}>
}

export function headerOf({words, logo, links, search, docsUrl, languages}: Header): string {
  const word = (key: keyof Words) => escapeHtml(words[key])
  const items = [
    logo,
    search &&
      `<button type="button" class="emdd-search" data-index="${escapeHtml(search)}" aria-keyshortcuts="/ Control+K"><span>${word('search')}</span></button>`,
    links && `<nav class="emdd-links" aria-label="${word('links')}">${links}</nav>`,
    !links && docsUrl && `<a class="emdd-docs" href="${docsUrl}">${word('docs')}</a>`,
    switchOf(languages, word('languages')),
    `<button type="button" class="emdd-scheme" title="${word('dark')}"><span class="sr-only">${word('dark')}</span></button>`,
    `<button type="button" class="emdd-menu" popovertarget="emdd-pages"><span class="sr-only">${word('menu')}</span></button>`
  ]
  return `<header class="emdd-bar">\n${items.filter(Boolean).join('\n')}\n</header>`
}

function switchOf(languages: Header['languages'], word: string): string {
  const links = languages
    .filter(({isCurrent}) => !isCurrent)
    .map(
      ({label, lang, url}) =>
        `<a class="emdd-language" href="${url}" lang="${lang}" hreflang="${lang}">${escapeHtml(label)}</a>`
    )
  if (links.length === 0) return ''
  const current = languages.find(({isCurrent}) => isCurrent)
  return `<details class="emdd-languages"><summary title="${word}"><span>${current ? escapeHtml(current.label) : word}</span></summary><div>${links.join('')}</div></details>`
}
