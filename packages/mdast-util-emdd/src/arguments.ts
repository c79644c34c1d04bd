import type {Point, Position} from 'unist'
import type {ArgumentPosition, Call} from './nodes.js'

export interface WrittenArgument {
  name: string
  position: Position
  /** With its quotes or braces. */
  value?: {source: string; position: Position} | undefined
}

/** Give a call the arguments that were written in its head. */
export function setArguments(call: Call, written: WrittenArgument[], inTable: boolean): void {
  const data = call.data ?? {}
  const args: Record<string, string> = {}
  const positions: Record<string, ArgumentPosition> = {}
  let expressions: Record<string, string> | undefined
  let repeated: Set<string> | undefined

  for (const {name, position, value} of written) {
    if (Object.hasOwn(args, name) || (expressions && Object.hasOwn(expressions, name)))
      repeated = (repeated ?? new Set()).add(name)
    const source = value?.source.includes('\r')
      ? value.source.replace(/\r\n?/g, '\n')
      : value?.source

    if (source?.startsWith('{')) {
      if (repeated) delete args[name]
      expressions = setMember(expressions ?? {}, name, readExpression(source, inTable))
    } else {
      if (repeated) delete expressions?.[name]
      setMember(args, name, source ? readValue(source, inTable) : 'true')
    }

    const inner = value && {
      start: beside(value.position.start, 1),
      end: beside(value.position.end, -1)
    }
    setMember(positions, name, inner ? {name: position, value: inner} : {name: position})
    if (inner) data.valueStarts = setMember(data.valueStarts ?? {}, name, {...inner.start})
  }

  call.args = args
  if (expressions && Object.keys(expressions).length > 0) call.expressions = expressions
  call.data = data
  data.argumentPositions = positions
  if (repeated) data.repeated = [...repeated]
}

/** `__proto__` is a name like any other. */
function setMember<Value>(record: Record<string, Value>, name: string, value: Value) {
  if (name !== '__proto__') record[name] = value
  else
    Object.defineProperty(record, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true
    })
  return record
}

function beside({line, column, offset}: Point, step: number): Point {
  return {line, column: column + step, offset: offset === undefined ? undefined : offset + step}
}

export function readValue(source: string, inTable: boolean): string {
  if (!source.includes('\\')) return source.slice(1, -1)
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
