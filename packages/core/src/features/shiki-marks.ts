import {
  transformerCompactLineOptions,
  transformerNotationDiff,
  transformerNotationErrorLevel,
  transformerNotationFocus,
  transformerNotationHighlight,
  transformerNotationWordHighlight,
  transformerRemoveNotationEscape
} from '@shikijs/transformers'
import type {ShikiTransformer, ThemedToken} from 'shiki/core'
import type {FenceInfo} from './fence-info.js'

export interface Marks {
  ranges: FenceInfo['ranges']
  /** Comments such as `// [!code ++]` are to be read. */
  hasNotation: boolean
}

/** In lines. The transformers search all of a block for each line. */
const longestMarked = 5000
const trailingNotation =
  /(?:(?:\/\/|#|--|\{?\/\*|<!--) ?(?:\[!code [^\]]+\] ?)+(?:\*\/\}?|-->)? *)+$/
const commentInText = /(?<!\S)(?:\/\/|#|--|\/\*|<!--).*\[!code [^\]]+\] ?(?:\*\/|-->)?$/

export function transformersFor(code: string, {ranges, hasNotation}: Marks): ShikiTransformer[] {
  const {length} = code.split('\n')
  if (length > longestMarked) return []
  const marked = Array.from({length}, (_, index) => index + 1).flatMap((line) => {
    const range = ranges.find(([first, last]) => first <= line && line <= last)
    return range ? {line, classes: range[2] ? ['diff', range[2]] : ['highlighted']} : []
  })
  const byRange = marked.length > 0 ? [transformerCompactLineOptions(marked)] : []
  if (!hasNotation) return byRange

  return [
    ...byRange,
    {tokens: (lines) => lines.map(withOwnComment)},
    transformerNotationDiff(),
    transformerNotationHighlight(),
    transformerNotationFocus(),
    transformerNotationErrorLevel(),
    transformerNotationWordHighlight(),
    transformerRemoveNotationEscape()
  ]
}

/** The transformers see only a comment that is one token, which it is not in plain text or in a template. */
function withOwnComment(tokens: ThemedToken[]): ThemedToken[] {
  const line = tokens.map(({content}) => content).join('')
  const tail = line.slice(-200).trimEnd()
  const match = line.includes('[!code ')
    ? (trailingNotation.exec(tail) ?? (tokens.length === 1 ? commentInText.exec(tail) : null))
    : null
  const [first] = tokens
  if (!match || !first) return tokens
  const before = line.trimEnd().slice(0, -match[0].length).trimEnd()
  // The rest of a longer comment stays with it.
  if (/\/\/|\/\*|<!--/.test(tokens.at(-1)?.content.split(match[0])[0] ?? '')) return tokens
  const end = first.offset + before.length
  const kept = tokens
    .filter(({offset}) => offset < end)
    .map((it) => ({...it, content: it.content.slice(0, end - it.offset)}))
  const notations =
    trailingNotation.exec(match[0])?.index === 0 && match[0].match(/\[!code [^\]]+\]/g)
  const content = notations ? ` // ${notations.join(' ')}` : line.slice(before.length)
  return [...kept, {...first, content, offset: end}]
}
