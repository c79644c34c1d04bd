import type {Point} from 'unist'
import type {Call} from './nodes.js'

export interface WrittenArgument {
  name: string
  /** The value with its quotes or braces, and the place of the first. */
  value?: {source: string; start: Point} | undefined
}

/** Give a call the arguments that were written in its head. */
export function setArguments(call: Call, written: WrittenArgument[], inTable: boolean): void {
  const values = new Map<string, string>()
  const expressions = new Map<string, string>()
  const starts = new Map<string, Point>()
  const repeated = new Set<string>()

  for (const {name, value} of written) {
    if (values.has(name) || expressions.has(name)) repeated.add(name)
    const source = value?.source.replace(/\r\n?/g, '\n')

    if (source?.startsWith('{')) {
      values.delete(name)
      expressions.set(name, readExpression(source, inTable))
    } else {
      expressions.delete(name)
      values.set(name, source ? readValue(source, inTable) : 'true')
    }

    if (value) starts.set(name, afterQuote(value.start))
  }

  // `fromEntries` defines properties, so `__proto__` is a name like any other.
  call.args = Object.fromEntries(values)
  if (expressions.size > 0) call.expressions = Object.fromEntries(expressions)
  call.data ??= {}
  if (starts.size > 0) call.data.valueStarts = Object.fromEntries(starts)
  if (repeated.size > 0) call.data.repeated = [...repeated]
}

function afterQuote({line, column, offset}: Point): Point {
  return {line, column: column + 1, offset: offset === undefined ? undefined : offset + 1}
}

export function readValue(source: string, inTable: boolean): string {
  const escapable = `\\${source.charAt(0)}${inTable ? '|' : ''}`

  return source
    .slice(1, -1)
    .replace(/\\([\\"'|])/g, (both, second: string) => (escapable.includes(second) ? second : both))
}

function readExpression(source: string, inTable: boolean): string {
  const inner = source.slice(1, -1)
  return inTable ? inner.replace(/\\[\\|]/g, (both) => (both === '\\|' ? '|' : both)) : inner
}

export function writeExpression(source: string, inTable: boolean): string {
  return `{${inTable ? source.replace(/\\[\\|]|\|/g, (it) => (it === '|' ? '\\|' : it)) : source}}`
}

/** A value in double quotes, unless single ones save escapes. */
export function writeValue(value: string, inTable: boolean): string {
  const quote = value.split('"').length > value.split("'").length ? "'" : '"'
  const special = inTable ? `${quote}|` : quote
  // A backslash is doubled only where it would escape what follows, so `\d` stays readable.
  const needsEscape = new RegExp(`\\\\(?=[\\\\${special}]|$)|[${special}]`, 'g')
  return quote + value.replace(needsEscape, '\\$&') + quote
}
