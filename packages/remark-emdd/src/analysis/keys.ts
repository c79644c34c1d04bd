// The keys in data and in code, which may be unfinished.
import jsTokens from 'js-tokens'
import {type Word, wordAt} from './heads.js'

export interface Key extends Word {
  isShorthand: boolean
}

interface Token extends Word {
  type: string
  before: string
  after: string
  /** The brackets that are open there. */
  within: string
}

function tokensOf({text, from}: Word): Token[] {
  const tokens: Token[] = []
  let within = ''
  let at = from

  for (const {type, value} of jsTokens(text)) {
    const last = tokens.at(-1)
    at += value.length
    if (!value.trim() || type.endsWith('Comment')) continue
    if (last) last.after = value
    const before = last?.text ?? ''
    tokens.push({type, text: value, from: at - value.length, to: at, before, after: '', within})
    if (/^[[({]$/.test(value)) within += value
    else if (/^[\])}]$/.test(value)) within = within.slice(0, -1)
  }

  return tokens
}

/** Of an object, which may lack its braces, or of each object in a list. */
export function keysOfObject(source: Word): Key[] {
  const tokens = tokensOf(source)
  const level = {'{': '{', '[': '[{'}[tokens[0]?.text ?? ''] ?? ''

  return tokens.flatMap(({type, before, after, within, from, to, text}) => {
    if (within !== level || !/^[{,]?$/.test(before)) return []
    if (type === 'StringLiteral' && after === ':')
      return {from: from + 1, to: to - 1, text: text.slice(1, -1), isShorthand: false}
    const isKey = type === 'IdentifierName' && /^[:,}=]$/.test(after)
    return isKey ? {from, to, text, isShorthand: after !== ':'} : []
  })
}

/** Of a mapping, or of each mapping in a list. Nothing, if keys may come from elsewhere too. */
export function keysOfYaml({text, from}: Word): Word[] | undefined {
  if (/^[\s>-]*(?:[[{*?]|<<)/m.test(text)) return undefined
  const lines = [...text.matchAll(/^([ >]*(?:- +)?)(["']?)([^\s#"':>-][^\n"':]*)\2 *:(?=\s|$)/gm)]
  const column = lines[0]?.[1]?.length

  return lines.flatMap(({1: indent = '', 2: quote = '', 3: key = '', index}) => {
    const start = index + indent.length + quote.length
    const word = wordAt(text, start, start + key.trimEnd().length)
    return indent.length === column ? {...word, from: from + word.from, to: from + word.to} : []
  })
}

/** With as many spaces in their place. */
export function withoutComments(text: string): string {
  // A fence would be read as a template string.
  const tokens = jsTokens(text.replace(/`{3,}/g, (it) => ' '.repeat(it.length)))
  return Array.from(tokens, ({type, value}) =>
    type.endsWith('Comment') ? ' '.repeat(value.length) : value
  ).join('')
}
