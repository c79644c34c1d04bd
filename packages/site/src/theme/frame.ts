import {escapeHtml} from '@emdd/util/html'
import type {Words} from '../config/words.js'
import {contentEnd, contentStart} from '../search/text.js'

/** All that goes around a page's content. Strings are HTML, but for the names and the words. */
export interface Frame {
  words: Words
  name: string
  homeUrl: string
  /** The name of the language's search index, if there is one. */
  search: string | undefined
  languages: Array<{label: string; lang: string; url: string; isCurrent: boolean}>
  list: string
  outline: string
  content: string
  editUrl: string | undefined
  /** What follows the content. */
  after: string
  /** On a home page, where the other pages start. */
  docsUrl: string | undefined
  isHome: boolean
}

const forScript = ['copy', 'copied', 'search', 'noResults', 'searchFailed'] as const

export function framed(frame: Frame): string {
  const {words, list, outline, editUrl} = frame
  const word = (key: keyof Words) => escapeHtml(words[key])
  const edit = editUrl
    ? `<p class="emdd-edit"><a href="${escapeHtml(editUrl)}">${word('edit')}</a></p>\n`
    : ''

  return `<a class="emdd-skip" href="#emdd-content">${word('skip')}</a>
${barOf(frame)}
<div class="emdd-columns${frame.isHome ? ' emdd-home' : ''}">
<nav id="emdd-pages" aria-label="${word('pages')}" popover>
${list}
</nav>
<main id="emdd-content">
${outline && `<details class="emdd-brief"><summary>${word('outline')}</summary>${outline}</details>\n`}${contentStart}${frame.content}
${contentEnd}${edit}${frame.after}</main>
${outline && `<nav class="emdd-outline" aria-label="${word('outline')}"><p>${word('outline')}</p>${outline}</nav>\n`}</div>`
}

function barOf({words, name, homeUrl, search, docsUrl, languages}: Frame): string {
  const word = (key: keyof Words) => escapeHtml(words[key])
  const parts = [
    `<a href="${homeUrl}">${escapeHtml(name)}</a>`,
    search &&
      `<button type="button" class="emdd-search" data-index="${escapeHtml(search)}" aria-keyshortcuts="/ Control+K"><span>${word('search')}</span></button>`,
    docsUrl && `<a class="emdd-docs" href="${docsUrl}">${word('docs')}</a>`,
    switchOf(languages, word('languages')),
    `<button type="button" class="emdd-scheme" title="${word('dark')}"><span class="sr-only">${word('dark')}</span></button>`,
    `<button type="button" class="emdd-menu" popovertarget="emdd-pages">${word('menu')}</button>`
  ]
  const spoken = JSON.stringify(Object.fromEntries(forScript.map((it) => [it, words[it]])))
  return `<header class="emdd-bar" data-words="${escapeHtml(spoken)}">\n${parts.filter(Boolean).join('\n')}\n</header>`
}

function switchOf(languages: Frame['languages'], word: string): string {
  const others = languages.filter(({isCurrent}) => !isCurrent)
  const links = others.map(
    ({label, lang, url}) =>
      `<a class="emdd-language" href="${url}" lang="${lang}" hreflang="${lang}">${escapeHtml(label)}</a>`
  )
  if (links.length < 2) return links.join('')
  const current = languages.find(({isCurrent}) => isCurrent)
  return `<details class="emdd-languages"><summary title="${word}">${current ? escapeHtml(current.label) : word}</summary><div>${links.join('')}</div></details>`
}
