import {replaceProse} from '@emdd/mdast'
import type {Nodes, Root, Text} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import smartypants from 'remark-smartypants'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'
import type {Options} from '../options.js'

const signs: Record<string, string> = {'(c)': '©', '(r)': '®', '(tm)': '™', '+-': '±'}

// SmartyPants needs quotes of one character, and would use the closing one for apostrophes too. It
// is given these noncharacters, which stand for the four quotes until the end.
const standIns = '\uFDD0\uFDD1\uFDD2\uFDD3'

export function createTypographer(quotes: Options['quotes'] = '“”‘’') {
  const chosen = [...quotes]
  const educate = unified().use(smartypants, {
    backticks: false,
    dashes: 'oldschool',
    ellipses: 'unspaced',
    openingQuotes: {double: standIns.charAt(0), single: standIns.charAt(2)},
    closingQuotes: {double: standIns.charAt(1), single: standIns.charAt(3)}
  })

  return (tree: Root): undefined => {
    const prose = new Set<Text>()
    const literal = new Map<Text, string>()
    let openSingles = 0

    replaceProse(tree, (node) => void prose.add(node))
    visit(tree, 'text', (node) => {
      if (!prose.has(node)) literal.set(node, node.value)
    })

    educate.runSync(withCallsAsWords(tree))
    for (const [node, value] of literal) node.value = value

    for (const node of prose) {
      node.value = node.value
        .replace(/\((?:c|r|tm)\)|\+-/gi, (sign) => signs[sign.toLowerCase()] ?? sign)
        .replace(/(?<=[\p{L}\p{N}])\uFDD3(?=\p{L})/gu, '’')
        .replace(/[\uFDD0-\uFDD3]/g, (standIn) => {
          const index = standIns.indexOf(standIn)
          if (index === 3 && openSingles === 0) return '’'
          if (index >= 2) openSingles += index === 2 ? 1 : -1
          return chosen[index] ?? standIn
        })
    }
  }
}

/** A tree with the same text nodes, in which a quote beside a call has something to face. */
function withCallsAsWords(node: Nodes): Nodes {
  if (isCall(node)) return {type: 'inlineCode', value: 'a'}
  if (node.type === 'break') return {type: 'text', value: ' '}
  return 'children' in node
    ? ({...node, children: node.children.map(withCallsAsWords)} as Nodes)
    : node
}
