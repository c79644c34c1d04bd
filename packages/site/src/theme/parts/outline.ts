import {escapeHtml, type HtmlHeading} from '@emdd/util/html'
import type {Words} from '../../config/words.js'

/** A list of a page's sections, to two levels. */
export function outlineOf(headings: HtmlHeading[]): string {
  // The first heading is the title, unless others are as high.
  const [first, ...rest] = headings
  const sections = first && rest.every(({depth}) => depth > first.depth) ? rest : headings
  const top = sections.reduce((least, {depth}) => Math.min(least, depth), 6)
  const items = sections
    .filter(({depth, id, label}) => id && label.trim() && depth <= top + 1)
    .map(({depth, id = '', label}) => {
      const link = `<a href="${hrefOf(id)}">${escapeHtml(label)}</a>`
      return `<li${depth > top ? ' class="deeper"' : ''}>${link}</li>`
    })

  return items.length > 0 ? `<ul>\n${items.join('\n')}\n</ul>` : ''
}

/** Above the content, where the page is too narrow for a column. */
export function foldedOutline(outline: string, words: Words): string {
  const word = escapeHtml(words.outline)
  return outline && `<details class="emdd-brief"><summary>${word}</summary>${outline}</details>\n`
}

export function outlineColumn(outline: string, words: Words): string {
  const word = escapeHtml(words.outline)
  return (
    outline && `<nav class="emdd-outline" aria-label="${word}"><p>${word}</p>${outline}</nav>\n`
  )
}

export function hrefOf(id: string): string {
  return `#${escapeHtml(encodeURIComponent(id.replace(/\p{Cs}/gu, '\uFFFD')))}`
}
