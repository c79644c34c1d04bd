import {markPattern} from '@emdd/text'
import {mapAttributes} from './attributes.js'
import {escapeHtml} from './escape.js'
import {mapUrls} from './urls.js'

/** Absolute, within the page, empty, or still to be filled in. */
const needsNoBase = new RegExp(`^(?:[a-z][a-z\\d+.-]*:|[/#?]|$|${markPattern})`, 'i')

export function rebase(url: string, folderUrl: string | undefined): string {
  if (!folderUrl || needsNoBase.test(url)) return url
  const folders = folderUrl.split('/')
  let rest = url.replace(/^(?:\.\/)+/, '')

  while (rest.startsWith('../') && folders.length > 0 && folders.at(-1) !== '..') {
    folders.pop()
    rest = rest.slice('../'.length)
  }

  const joined = [...folders, rest].join('/')
  return needsNoBase.test(joined) ? `./${joined}` : joined
}

/** The same for the value of an attribute, as it is written. */
export function rebaseAttribute(name: string, value: string, folderUrl: string): string {
  return mapUrls(name, value, (url) => rebase(url, escapeHtml(folderUrl)))
}

export function rebaseInHtml(html: string, folderUrl: string): string {
  return mapAttributes(html, (name, value) => rebaseAttribute(name, value, folderUrl))
}
