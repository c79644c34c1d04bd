import type {Root} from 'mdast'
import {visit} from 'unist-util-visit'
import {rebase, rebaseInHtml} from '../html/index.js'

/** Keep relative URLs pointing at the same files, now that they are seen from another folder. */
export function rebaseUrls(tree: Root, folderUrl: string | undefined): void {
  if (!folderUrl) return

  visit(tree, (node) => {
    if ('url' in node) node.url = rebase(node.url, folderUrl)
    else if (node.type === 'html') node.value = rebaseInHtml(node.value, folderUrl)
  })
}
