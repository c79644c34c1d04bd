// The format `page`: one file that can be mailed or printed, and asks nothing of any host.

import type {Element, ElementContent, Root} from 'hast'
import {h} from 'hastscript'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {diagramScript, missingMermaid} from '../../features/diagrams.js'
import {embedFiles} from './embed.js'
import {rehypePage} from './index.js'
import {titleBlockOf} from './title-block.js'

export function rehypeStandalone() {
  const toPage = rehypePage()

  return (tree: Root, file: VFile): Root => {
    const content = tree.children.filter((it): it is ElementContent => it.type !== 'doctype')
    const main = h('main', [...titleBlockOf(content, file), ...content])
    const page = toPage({type: 'root', children: [main]}, file)
    const styles = h(
      'style',
      (['prose.css', 'page.css'] as const)
        .map(modules.asset)
        .join('')
        .replace(/\/\*.*?\*\/|(?<=\n)\s+/gs, '')
    )
    let diagram: Element | undefined
    embedFiles(page, file)

    visit(page, 'element', (node) => {
      // The document's own stylesheets come later, and win.
      if (node.tagName === 'head') node.children.splice(4, 0, styles)
      if (
        node.tagName === 'code' &&
        [node.properties.className].flat().includes('language-mermaid')
      )
        diagram ??= node
    })

    const library = diagram && modules.mermaid(file.dirname ?? file.cwd)
    if (library)
      main.children.push(
        h(
          'script',
          diagramScript(library, modules.asset('diagrams.js')).replace(
            /<(?=\/script|!--)/gi,
            '\\x3C'
          )
        )
      )
    else if (diagram)
      file.message(missingMermaid, {
        place: diagram.position,
        ruleId: 'missing-package',
        source: 'emdd'
      })
    return page
  }
}
