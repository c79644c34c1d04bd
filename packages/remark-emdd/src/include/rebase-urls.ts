import type {Root} from 'mdast'
import {visit} from 'unist-util-visit'
import {mapAttributes} from '../html/attributes.js'
import {escapeHtml} from '../html/escape.js'
import {mapUrls} from '../html/urls.js'
import {markPattern} from '../resolve/marks.js'

/** Absolute, within the page, empty, or still to be computed by a call. */
const needsNoBase = new RegExp(`^(?:[a-z][a-z\\d+.-]*:|[/#?]|$|${markPattern})`, 'i')

/** Keep relative URLs pointing at the same files, now that they are seen from another folder. */
export function rebaseUrls(tree: Root, folderUrl: string | undefined): void {
  if (!folderUrl) return

  visit(tree, (node) => {
    if ('url' in node) node.url = rebase(node.url, folderUrl)
    else if (node.type === 'html') node.value = rebaseInHtml(node.value, folderUrl)
  })
}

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

function rebaseInHtml(html: string, folderUrl: string): string {
  return mapAttributes(html, (name, value) => rebaseAttribute(name, value, folderUrl))
}
