import {replaceProse} from '@emdd/util/mdast'
import {isCall} from 'mdast-util-emdd/internal'
import smartypants from 'remark-smartypants'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'

const signs = {'(c)': '©', '(r)': '®', '(tm)': '™', '+-': '±'}
const reservedQuotes = '\uFDD0\uFDD1\uFDD2\uFDD3'
const educate = unified().use(smartypants, {
  backticks: false,
  dashes: 'oldschool',
  ellipses: 'unspaced',
  openingQuotes: {double: reservedQuotes[0], single: reservedQuotes[2]},
  closingQuotes: {double: reservedQuotes[1], single: reservedQuotes[3]}
})

/** The option `typographer`, made with `remark-smartypants`: slow, and the measure for emdd's own. */
export function remarkReferenceTypographer(quotes) {
  return (tree) => {
    const prose = new Set()
    const literal = new Map()
    let openSingles = 0

    replaceProse(tree, (node) => void prose.add(node))
    visit(tree, 'text', (node) => {
      if (!prose.has(node)) literal.set(node, node.value)
    })

    // The library makes a dash of a command's option too, so figure dashes stand in for its hyphens.
    for (const node of prose)
      node.value = node.value.replace(/(?<!-)--(?=\p{Ll}|\d[a-z]{2})/gu, '‒‒')
    educate.runSync(withCallsAsWords(tree))
    for (const [node, value] of literal) node.value = value

    visit(tree, 'text', (node, index, {children}) => {
      const before = children[index - 1]
      const startsWord =
        !before ||
        before.type === 'break' ||
        /^<\w/.test(before.type === 'html' ? before.value : '')
      node.value = node.value
        .replace(/(?<=[\s(/=\uFDD0\uFDD2])‒‒/g, '--')
        .replace(/^‒‒/, startsWord ? '--' : '–')
        .replaceAll('‒‒', '–')
    })

    for (const node of prose) {
      node.value = node.value
        .replace(/\((?:c|r|tm)\)|\+-/gi, (sign) => signs[sign.toLowerCase()])
        .replace(/(?<=[\p{L}\p{N}])\uFDD3(?=\p{L})/gu, '’')
        .replace(/[\uFDD0-\uFDD3]/g, (reserved) => {
          const index = reservedQuotes.indexOf(reserved)
          if (index === 3 && openSingles === 0) return '’'
          if (index >= 2) openSingles += index === 2 ? 1 : -1
          return quotes[index]
        })
    }
  }
}

function withCallsAsWords(node) {
  if (isCall(node)) return {type: 'inlineCode', value: 'a'}
  if (node.type === 'break') return {type: 'text', value: ' '}
  return node.children ? {...node, children: node.children.map(withCallsAsWords)} : node
}
