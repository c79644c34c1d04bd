import {fromMarkdown} from 'mdast-util-from-markdown'
import {writeExpression, writeValue} from './arguments.js'
import {hasDelimiterRow} from './delimiter-row.js'
import type {Call} from './nodes.js'

export function writeHead(call: Call, inTable: boolean): string {
  const starts = new Map(Object.entries(call.data?.valueStarts ?? {}))
  const written = Object.entries(call.expressions ?? {}).map(([name, source]) => ({
    text: `${name}=${writeExpression(source, inTable)}`,
    place: starts.get(name)?.offset ?? 0
  }))
  const values: typeof written = []
  let place = Number.MAX_SAFE_INTEGER

  // Expressions go among the values as they were written. A bare name stays with the value after it.
  for (const [name, value] of Object.entries(call.args).reverse()) {
    const wasBare = value === 'true' && call.data && !starts.has(name)
    place = Math.min(place, starts.get(name)?.offset ?? place)
    values.push({text: wasBare ? name : `${name}=${writeValue(value, inTable)}`, place})
  }

  const all = [...written, ...values.reverse()].sort((a, b) => a.place - b.place)
  return `@${call.name}(${all.map(({text}) => text).join(' ')})`
}

export function spansLines({args, expressions}: Call): boolean {
  return Object.values({...args, ...expressions}).some((value) => value.includes('\n'))
}

export function isOneParagraph(text: string): boolean {
  const [first, second] = fromMarkdown(text).children
  return first?.type === 'paragraph' && !second && !hasDelimiterRow(text)
}
