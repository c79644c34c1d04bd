import {dedent} from 'mdast-util-emdd/internal/lines'
import {quoted} from './written-value.js'

const strings = new RegExp(`(${quoted.source})`)

/** The later lines of a comment may be indented to any depth. */
export function aligned(text: string): string {
  if (!text.includes('\n')) return text
  const [first = '', ...rest] = text.split('\n')
  const lines = dedent(rest)
  return first ? [first, ...lines].join('\n') : aligned(lines.join('\n'))
}

/** Where a value breaks into lines depends on the terminal's width. */
export function onOneLine(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim())
    .join(' ')
    .trim()
}

/** A value is written with any spacing, either kind of quote, and its keys with or without. */
export function compact(text: string): string {
  const pieces = onOneLine(text).replace(/;$/, '').split(strings)
  return pieces
    .map((it, index) => {
      if (index % 2 === 0) return it.replace(/ ?([[\]{},:]) ?/g, '$1').replace(/,(?=[\]}])/g, '')
      const isKey = /^.[A-Za-z_$][\w$]*.$/.test(it) && pieces[index + 1]?.startsWith(':')
      return isKey ? it.slice(1, -1) : it.replace(/^"([^']*)"$/, "'$1'")
    })
    .join('')
}

export function outsideStrings(text: string, change: (part: string) => string): string {
  return text
    .split(strings)
    .map((it, index) => (index % 2 ? it : change(it)))
    .join('')
}

/** Browsers' consoles print `Array [1]` and `Object {a: 1}`. */
export function withoutPlainNames(text: string): string {
  return outsideStrings(text, (it) => it.replace(/\b(?:Array|Object) (?=[[{])/g, ''))
}
