import {posix} from 'node:path'
import type {Nodes, Root} from 'mdast'
import type {VFile} from 'vfile'
import {urlBetween} from '../files/paths.js'
import {markdownOf} from '../pages/plan.js'
import {stateOf} from './state.js'

/** For a page that is published as Markdown. Its front matter goes, and its links lead to the Markdown of other pages. */
export function remarkAsMarkdown() {
  return (tree: Root, file: VFile): undefined => {
    const {links, page} = stateOf({file})
    const {title} = file.data.docArgs ?? {}
    const hasTitle = tree.children.some((it) => it.type === 'heading' && it.depth === 1)
    if (tree.children[0]?.type === 'yaml') tree.children.shift()
    // What an `outputFile` holds is all its author's.
    if (page.isBare) return

    if (typeof title === 'string' && !hasTitle)
      tree.children.unshift({type: 'heading', depth: 1, children: [{type: 'text', value: title}]})

    function relink(node: Nodes): void {
      if ('children' in node) for (const child of node.children) relink(child)
      if (!('url' in node) || /^[#/]/.test(node.url)) return
      const target = links.targetOf(node.url)
      if (!target || target.path.startsWith('../')) return
      const [, written = '', rest = ''] = /^([^?#]*)(.*)/s.exec(node.url) ?? []
      const isToPage = target.path.endsWith('.html') && !written.endsWith('.html')
      const url = urlBetween(page.output, isToPage ? markdownOf(target.path) : target.path)
      if (posix.normalize(written).replace(/\/$/, '') !== url) node.url = url + rest
    }

    relink(tree)
  }
}
