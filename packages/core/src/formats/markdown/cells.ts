import {escapeHtml, forMarkdown} from '@emdd/util/html'
import {childrenOf, dataOf, isBlock, setChildren, visitType} from '@emdd/util/mdast'
import type {Nodes, Parents, Root, TableCell} from 'mdast'
import type {VFile} from 'vfile'

/** In a cell, a code span has no way to write this. */
const escapedPipe = /(?<!\\)(?:\\\\)*\\\|/
const html = (value: string): Nodes => ({type: 'html', value})

/** A row is one line of Markdown, so the blocks that calls have put into a cell are written as HTML. */
export function flattenCells(tree: Root, file: VFile): void {
  const definitions: Nodes[] = []

  function flatten(node: Nodes, cell: TableCell): Nodes[] {
    const inner = (parent: Parents) => childrenOf(parent).flatMap((it) => flatten(it, cell))
    const element = (name: string, content: Nodes[], attributes = '') => [
      html(`<${name}${attributes}>`),
      ...content,
      html(`</${name}>`)
    ]

    switch (node.type) {
      case 'break':
        return [html('<br>')]
      case 'text':
        return node.value
          .split(/\r\n?|\n/)
          .flatMap((value, index) => [...(index > 0 ? [html('<br>')] : []), {...node, value}])
      case 'html':
        return [{...node, value: onOneLine(node.value)}]
      case 'code':
        if (node.value.includes('\n')) return [html(codeAsHtml(node.value, node.lang))]
        return flatten({type: 'inlineCode', value: node.value || ' '}, cell)
      case 'inlineCode':
        return escapedPipe.test(node.value)
          ? element('code', [{type: 'text', value: node.value}])
          : [node]
      case 'math':
        return [
          html(
            `$$${onOneLine(
              node.value
                .replace(/^\$\$|\$\$$/g, '')
                .replaceAll('\n', ' ')
                .trim()
            )}$$`
          )
        ]
      case 'definition':
      case 'footnoteDefinition':
        definitions.push(node)
        return []
      case 'thematicBreak':
        return [html('<hr>')]
      case 'blockquote':
        return element('blockquote', inner(node))
      case 'heading':
        return element(`h${node.depth}`, inner(node))
      case 'paragraph':
        // One that carries an element has its tags within.
        return dataOf(node).hName ? inner(node) : element('p', inner(node))
      case 'list': {
        const start = node.ordered && (node.start ?? 1) !== 1 ? ` start="${node.start}"` : ''
        return element(node.ordered ? 'ol' : 'ul', inner(node), start)
      }
      case 'listItem': {
        const box = typeof node.checked === 'boolean' ? [html(node.checked ? '☑ ' : '☐ ')] : []
        const content = node.children.flatMap((it, index) =>
          it.type === 'paragraph' && index === 0 ? inner(it) : flatten(it, cell)
        )
        return element('li', [...box, ...content])
      }
      case 'table':
        return element(
          'table',
          node.children.flatMap(({children}, row) =>
            element(
              'tr',
              children.flatMap((it) => element(row === 0 ? 'th' : 'td', inner(it)))
            )
          )
        )
      default:
        if (isBlock(node))
          file.fail(
            `A call gave a block of the type \`${node.type}\`, which Markdown cannot hold in a table's cell. Move the call out of the table.`,
            {place: cell.position, ruleId: 'invalid-result', source: 'emdd'}
          )
        if ('children' in node) setChildren(node, inner(node))
        return [node]
    }
  }

  visitType(tree, 'tableCell', (cell) => {
    setChildren(
      cell,
      childrenOf(cell).flatMap((node) => flatten(node, cell))
    )
  })

  childrenOf(tree).push(...definitions)
}

function codeAsHtml(code: string, lang: string | null | undefined): string {
  const attributes = lang ? ` class="language-${escapeHtml(lang)}"` : ''
  return forMarkdown(`<pre><code${attributes}>${escapeHtml(code)}\n</code></pre>`, false)
}

/** HTML from another file was not written for a row. */
function onOneLine(value: string): string {
  if (value.includes('\n') && value.includes('<')) value = forMarkdown(value, false)
  return value.replaceAll('\n', ' ').replace(/(?<!\\)\|/g, '&#x7C;')
}
