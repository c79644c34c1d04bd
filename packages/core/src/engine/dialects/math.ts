// Sätteri is not asked to read math, as few blocks have any.

import type {Known} from './known.js'
import {atLineStart, type Pattern} from './pattern.js'

export const mathPatterns: Pattern[] = [
  // `$$\na\n$$`
  {signs: ['$$'], pattern: atLineStart('\\$\\$'), reach: 'block'},
  // `$a$`
  {signs: ['$'], pattern: /\$/g, reach: 'text', marker: '$'}
]

export const math: Known = {
  constructs: ['flow $', 'text $'],
  tokens: ['mathFlow', 'mathText'],
  signs: /\$/,
  probe: ['a $$b$$ $\n$$\nc\n$$', 'paragraph(text inlineMath text) math'],
  patterns: mathPatterns
}
