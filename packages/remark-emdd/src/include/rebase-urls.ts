import type {Root} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {visit} from 'unist-util-visit'
import {escapeHtml} from '../html/escape.js'
import {urlAttributes} from '../html/urls.js'
import {markPattern} from '../resolve/marks.js'

/** Absolute, within the page, empty, or still to be computed by a call. */
const needsNoBase = new RegExp(`^(?:[a-z][a-z\\d+.-]*:|[/#?]|$|${markPattern})`, 'i')

/** Keep relative URLs pointing at the same files, now that they are seen from another folder. */
export function rebaseUrls(tree: Root, folderUrl: string): void {
  if (!folderUrl) return

  visit(tree, (node) => {
    if ('url' in node) node.url = rebase(node.url, folderUrl)
    else if (node.type === 'html') node.value = rebaseInHtml(node.value, escapeHtml(folderUrl))
  })
}

function rebase(url: string, folderUrl: string): string {
  if (needsNoBase.test(url)) return url
  const folders = folderUrl.split('/')
  let rest = url.replace(/^(?:\.\/)+/, '')

  while (rest.startsWith('../') && folders.length > 0 && folders.at(-1) !== '..') {
    folders.pop()
    rest = rest.slice('../'.length)
  }

  const joined = [...folders, rest].join('/')
  return needsNoBase.test(joined) ? `./${joined}` : joined
}

function rebaseInHtml(html: string, folderUrl: string): string {
  let rebased = ''
  let done = 0

  new HtmlScanner({
    onAttribute({name, start, end}) {
      const value = html.slice(start, end)
      if (name !== 'srcset' && !urlAttributes.has(name)) return
      rebased += html.slice(done, start)
      rebased +=
        name === 'srcset'
          ? value.replace(/(?<=^\s*|,\s+|[wx],)\S+/g, (url) => rebase(url, folderUrl))
          : rebase(value, folderUrl)
      done = end
    }
  }).write(html)

  return rebased + html.slice(done)
}
