import {sentinelPattern} from '../text/index.js'
import {mapAttributes} from './attributes.js'
import {mapCssUrls} from './css.js'
import {decodeReferences, escapeHtml} from './escape.js'
import {mapUrls} from './urls.js'

/** Absolute, within the page, empty, or still to be filled in. */
const needsNoBase = new RegExp(`^(?:[a-z][a-z\\d+.-]*:|[/#?]|$|${sentinelPattern})`, 'i')

/**
 * The way from a document's folder to another, for `rebase`. After a `#` come the names of the folders that
 * lead to the document's own, by which a URL that leaves it and comes back is told.
 */
export function folderUrlBetween(way: string, documentFolder: string): string {
  const encode = (path: string) => path.split(/[/\\]/).map(encodeURIComponent).join('/')
  return way && `${encode(way)}#${encode(documentFolder)}`
}

export function rebase(url: string, folderUrl: string | undefined): string {
  if (!folderUrl || needsNoBase.test(url)) return url
  const [way = '', home = ''] = folderUrl.split('#')
  const folders = way.split('/')
  let rest = url.replace(/^(?:\.\/)+/, '')

  while (rest.startsWith('../')) {
    if (folders.length > 0 && folders.at(-1) !== '..') folders.pop()
    else folders.push('..')
    rest = rest.slice('../'.length)
  }

  while (folders.at(-1) === '..') {
    const back = home.split('/').at(-folders.length) ?? ''
    const [written = '', name = ''] = /^([^/?#]+)\/?/.exec(rest) ?? []
    if (!name || (name !== back && name !== decodeURIComponent(back))) break
    folders.pop()
    rest = rest.slice(written.length)
  }

  const joined = [...folders, rest].join('/')
  return needsNoBase.test(joined) ? `./${joined}` : joined
}

/** The same for the value of an attribute, as it is written. */
export function rebaseAttribute(
  {name, tagName, quoted}: {name: string; tagName: string; quoted: boolean},
  value: string,
  folderUrl: string
): string {
  // The folders' names are encoded but for this.
  const map = (url: string) => rebase(url, folderUrl.replaceAll("'", '%27'))
  if (name !== 'style') return mapUrls(name, value, map, tagName)
  const css = decodeReferences(value)
  const rebased = mapCssUrls(css, map)
  if (rebased === css) return value
  return quoted ? escapeHtml(rebased) : `"${escapeHtml(rebased)}"`
}

export function rebaseInHtml(html: string, folderUrl: string): string {
  return mapAttributes(
    html,
    (name, value, quoted, tagName) => rebaseAttribute({name, tagName, quoted}, value, folderUrl),
    {},
    (css) => mapCssUrls(css, (url) => rebase(url, folderUrl))
  )
}
