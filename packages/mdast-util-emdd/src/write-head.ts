import {writeExpression, writeValue} from './arguments.js'
import type {Call} from './nodes.js'

export function writeHead(call: Call, inTable: boolean): string {
  const starts = new Map(Object.entries(call.data?.valueStarts ?? {}))
  const placeOf = (name: string) => starts.get(name)?.offset
  const expressions = Object.entries(call.expressions ?? {}).reverse()
  const written: string[] = []

  // The two records are merged, so that arguments keep the order that they were written in.
  function writeExpressionsBefore(place: number): void {
    for (let next = expressions.at(-1); next; next = expressions.at(-1)) {
      const [name, source] = next
      if ((placeOf(name) ?? 0) > place) return
      written.push(`${name}=${writeExpression(source, inTable)}`)
      expressions.pop()
    }
  }

  for (const [name, value] of Object.entries(call.args)) {
    const wasBare = value === 'true' && call.data && !starts.has(name)
    writeExpressionsBefore(placeOf(name) ?? Infinity)
    written.push(wasBare ? name : `${name}=${writeValue(value, inTable)}`)
  }

  writeExpressionsBefore(Infinity)
  return `@${call.name}(${written.join(' ')})`
}

export function spansLines({args, expressions}: Call): boolean {
  return Object.values({...args, ...expressions}).some((value) => value.includes('\n'))
}
