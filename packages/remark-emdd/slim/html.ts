// In place of parse5. It closes what is left open, but moves nothing and opens nothing again, so its
// work is linear. The tree is sanitised whichever parser made it.

import {decodeReferences} from '@emdd/html'
import {tooDeep} from '@emdd/limits'
import {Parser} from 'htmlparser2'

interface Parent {
  nodeName: string
  childNodes: Array<Element | {nodeName: string; value?: string; data?: string}>
  namespaceURI?: string | undefined
}

interface Element extends Parent {
  tagName: string
  attrs: Array<{name: string; value: string}>
  content?: Parent
}

const mostDepth = 1000
const tablePart = /^(?:caption|col|colgroup|tbody|td|tfoot|th|thead|tr)$/
const namespaces = new Map([
  ['math', 'http://www.w3.org/1998/Math/MathML'],
  ['svg', 'http://www.w3.org/2000/svg']
])

export function parseFragment(html: string): Parent {
  const root: Parent = {nodeName: '#document-fragment', childNodes: []}
  const open = [root]
  const top = () => open.at(-1) ?? root

  function add(parent: Parent, tagName: string, attrs: Element['attrs'] = []): Parent {
    const namespaceURI = namespaces.get(tagName) ?? parent.namespaceURI
    const element: Element = {nodeName: tagName, tagName, attrs, childNodes: [], namespaceURI}
    if (tagName === 'template') element.content = {nodeName: root.nodeName, childNodes: []}
    parent.childNodes.push(element)
    return element.content ?? element
  }

  /** A table's rows stand in a body, and so does the space between them. */
  function parentFor(name: string): Parent {
    const parent = top()
    const last = parent.childNodes.at(-1)
    if (parent.nodeName !== 'table' || (name !== 'tr' && name !== '#text')) return parent
    if (last && implied.has(last)) return last as Parent
    if (name !== 'tr') return parent
    const body = add(parent, 'tbody')
    implied.add(body)
    return body
  }

  const implied = new Set<object>()
  let firstName: string | undefined

  /** Parts of a table count only in one, or in HTML that starts with one of them. */
  function isStray(name: string): boolean {
    firstName ??= name
    return (
      tablePart.test(name) &&
      !tablePart.test(firstName) &&
      !open.some((it) => it.nodeName === 'table')
    )
  }

  new Parser(
    {
      onopentag(name, attributes) {
        const attrs = Object.entries(attributes).map(([name, it]) => ({
          name,
          value: decodeReferences(it)
        }))
        if (open.push(isStray(name) ? top() : add(parentFor(name), name, attrs)) > mostDepth)
          throw tooDeep('HTML is', mostDepth, undefined)
      },
      onclosetag: () => void open.pop(),
      oncomment: (data) => void top().childNodes.push({nodeName: '#comment', data}),
      ontext(text) {
        const {nodeName, childNodes} = parentFor('#text')
        const isFirst = nodeName === 'pre' && childNodes.length === 0
        childNodes.push({
          nodeName: '#text',
          value: decodeReferences(isFirst ? text.replace(/^\n/, '') : text)
        })
      }
    },
    {decodeEntities: false}
  ).end(html.replace(/\r\n?/g, '\n').replaceAll('\0', ''))

  return root
}

/** Only the processor asks for it. */
export const html = undefined
