import {escapeHtml} from '@emdd/util/html'
import type {Words} from '../../config/words.js'

export interface Meta {
  tags: Array<{label: string; url: string}>
  editUrl: string | undefined
  /** As HTML. */
  updated: string | undefined
}

/** What is said of a page below its content. */
export function metaOf({tags, editUrl, updated}: Meta, words: Words): string {
  const links = tags.map(
    ({label, url}) => `<li><a href="${url}" rel="tag">${escapeHtml(label)}</a></li>`
  )
  const list =
    links.length > 0
      ? `<ul class="emdd-tags" aria-label="${escapeHtml(words.tags)}">${links.join('')}</ul>\n`
      : ''
  const line = [
    editUrl && `<a href="${escapeHtml(editUrl)}">${escapeHtml(words.edit)}</a>`,
    updated && `<span class="emdd-updated">${escapeHtml(words.updated)}: ${updated}</span>`
  ].filter(Boolean)
  return list + (line.length > 0 ? `<p class="emdd-edit">${line.join(' ')}</p>\n` : '')
}
