import {replaceProse} from '@emdd/util/mdast'
import type {Nodes, Parents, Root, Text} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import type {Options} from '../settings/options.js'
import {directionsOfQuotes, OPENS} from './typographer/quotes.js'

const signs: Record<string, string> = {
  '(c)': '©',
  '(r)': '®',
  '(tm)': '™',
  '+-': '±',
  '--': '–',
  '---': '—',
  '–-': '—'
}
const mayHaveSign = /--|–-|\+-|\.\.\.|\((?:c|r|tm)\)/i
const mayHaveQuote = /["'\uFDD0-\uFDD3]/

// A closing single quote may yet turn out to be an apostrophe. These noncharacters stand for the
// four quotes until that is known.
const reservedQuotes = '\uFDD0\uFDD1\uFDD2\uFDD3'

/** A command's option, such as `--dry-run`, at the start of a word. */
const option = /(?<=^|[\s([{</|=“‘«„\uFDD0\uFDD2])--(?=\p{Ll}|\d[a-z]{2}|\[no)/uy

export function createTypographer(quotes: Options['quotes'] = '“”‘’') {
  const chosen = [...quotes]

  return (tree: Root): undefined => {
    const withSigns: Text[] = []
    const withQuotes = new Set<Text>()
    let openSingles = 0

    replaceProse(tree, (node): undefined => {
      if (mayHaveSign.test(node.value)) withSigns.push(node)
      if (mayHaveQuote.test(node.value)) withQuotes.add(node)
    })

    if (withQuotes.size > 0) turnQuotes(tree, withQuotes)
    const midWord = withSigns.some(({value}) => value.startsWith('--'))
      ? textsMidWord(tree)
      : undefined
    for (const node of withSigns) node.value = replaceSigns(node.value, midWord?.has(node))

    for (const node of withQuotes) {
      node.value = node.value
        .replace(/\uFDD3(?<=[\p{L}\p{N}].)(?=\p{L})/gu, '’')
        .replace(/[\uFDD0-\uFDD3]/g, (reserved) => {
          const index = reservedQuotes.indexOf(reserved)
          if (index === 3 && openSingles === 0) return '’'
          if (index >= 2) openSingles += index === 2 ? 1 : -1
          return chosen[index] ?? reserved
        })
    }
  }
}

/** The texts that go on from a word, as in `*this*--that`. */
function textsMidWord(parent: Parents, found = new Set<Nodes>()): Set<Nodes> {
  let previous: Nodes | undefined

  for (const node of parent.children) {
    if ('children' in node) textsMidWord(node, found)
    else if (previous && endsWord(previous)) found.add(node)
    previous = node
  }

  return found
}

function endsWord(node: Nodes): boolean {
  if (node.type === 'html') return node.value.startsWith('</')
  return node.type === 'text' ? /\S$/.test(node.value) : node.type !== 'break'
}

function replaceSigns(text: string, isMidWord = false): string {
  return text
    .replace(/(?<!–)–-(?!-)|-{2,}/g, (dashes, at: number) => {
      option.lastIndex = at
      return (at > 0 || !isMidWord) && option.test(text) ? dashes : (signs[dashes] ?? dashes)
    })
    .replace(/\.{3,}/g, '…')
    .replace(/\((?:c|r|tm)\)|\+-/gi, (sign) => signs[sign.toLowerCase()] ?? sign)
}

/** Quotes face across markup, so all of the tree's text is read as one. */
function turnQuotes(tree: Root, nodes: ReadonlySet<Text>): void {
  const places: Array<{node: Text; start: number}> = []
  const pieces: string[] = []
  let length = 0

  function gather(parent: Parents): void {
    for (const node of parent.children) {
      if (node.type === 'text' && nodes.has(node)) places.push({node, start: length})
      const piece = textFor(node)
      length += piece.length
      pieces.push(piece)
      if ('children' in node && !isCall(node) && !isJsxCode(node)) gather(node)
    }
  }

  gather(tree)
  const directions = directionsOfQuotes(pieces.join(''))

  for (const {node, start} of places) {
    node.value = node.value.replace(/["']/g, (quote, at: number) => {
      const direction = directions[start + at]
      if (!direction) return quote
      return reservedQuotes.charAt((quote === '"' ? 0 : 2) + (direction === OPENS ? 0 : 1))
    })
  }
}

/** Code and calls count as words, so that a quote beside one has something to face. */
function textFor(node: Nodes): string {
  switch (node.type) {
    case 'text':
      return node.value
    case 'inlineCode':
      return 'AAA'.slice(0, node.value.length)
    case 'break':
    case 'heading':
    case 'paragraph':
    case 'tableCell':
      return ' '
    default:
      return isCall(node) ? 'A' : ''
  }
}

function isJsxCode(node: {type: string; name?: unknown}): boolean {
  return node.type === 'mdxJsxTextElement' && (node.name === 'script' || node.name === 'style')
}
