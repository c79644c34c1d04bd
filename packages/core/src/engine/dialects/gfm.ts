// Sätteri has all of GFM or none. Where a part is missing or has other options, its signs go to micromark.

import type {Known} from './known.js'

const letters = 'abcdefghijklmnopqrstuvwxyz'
const inAddresses = [...`0123456789+-._${letters}${letters.toUpperCase()}hHwW`]

export const autolink: Known = {
  constructs: inAddresses.map((it) => `text ${it}`),
  tokens: ['literalAutolink'],
  signs: /www\.|:\/\/|@/i,
  probe: ['www.a.com, http://a.b c@d.e', 'paragraph(link(text) text link(text) text link(text))'],
  // `www.a.com`
  otherwise: [{signs: [''], pattern: /www\.|:\/\/|@/gi, reach: 'text'}]
}

export const footnote: Known = {
  constructs: ['document [', 'text [', 'text ]'],
  tokens: ['gfmFootnoteCall', 'gfmFootnoteDefinition'],
  signs: /\[\^|\^\[/,
  probe: [
    '[^a] ^[b]\n\n[^a]: c',
    'paragraph(footnoteReference text) footnoteDefinition(paragraph(text))'
  ],
  // `[^a]: b`
  otherwise: [{signs: ['^'], pattern: /\[\^|\^\[/g, reach: 'block'}]
}

export const strikethrough: Known = {
  constructs: ['text ~', 'attentionMarkers ~', 'insideSpan'],
  tokens: ['strikethrough'],
  signs: /~/,
  probe: ['~a~ ~~b~~ 中~~。~~文', 'paragraph(delete(text) text delete(text) text)'],
  // `~a~`, with `singleTilde: false`
  otherwise: [{signs: ['~'], pattern: /~/g, reach: 'text'}]
}

export const table: Known = {
  constructs: ['flow'],
  tokens: ['table', 'codeText'],
  signs: /\||:-|-:/,
  probe: [
    'a|b\n-|-\n||^',
    'table(tableRow(tableCell(text) tableCell(text)) tableRow(tableCell() tableCell(text)))'
  ],
  // `a\n:-`
  otherwise: [{signs: ['-'], pattern: /-(?:[ \t]*\||:)|(?::|\|[ \t]*)-/g, reach: 'block'}]
}

export const taskList: Known = {
  constructs: ['text ['],
  tokens: ['taskListCheckValueChecked', 'paragraph'],
  signs: /\[[\sxX]\]/,
  probe: ['- [x] *a*', 'list(listItem(paragraph(emphasis(text))))'],
  // `- [x] a`
  otherwise: [{signs: ['['], pattern: /\[[\sxX]\]/g, reach: 'block'}]
}
