import type {Call} from 'mdast-util-emdd/internal'
import type {Position} from 'unist'
import {builtins} from '../builtins/index.js'
import type {Settings} from '../state/settings.js'

/** In offsets of a file. */
export interface Span {
  from: number
  to: number
}

export interface Word extends Span {
  text: string
}

export interface Argument {
  name: Word
  /** Without its quotes or braces. */
  value?: Word & {isExpression: boolean}
}

/** The `@name(…)` of a call. */
export interface Head extends Span {
  name: Word
  args: Argument[]
}

export interface CallHead extends Head {
  node: Call
  /** The built-in that it is, under whatever name. */
  builtin: string | undefined
  /** Its body or its children. */
  inside: Span
}

export function headOf(node: Call, text: string, {plugins}: Settings): CallHead {
  const {from, to: end} = spanOf(node.position)
  const wordOf = (position: Position) => wordAt(text, spanOf(position).from, spanOf(position).to)

  const args = Object.entries(node.data?.argumentPositions ?? {}).map(
    ([key, {name, value}]): Argument => {
      const isExpression = Object.hasOwn(node.expressions ?? {}, key)
      return {
        name: {...wordOf(name), text: key},
        ...(value && {value: {...wordOf(value), isExpression}})
      }
    }
  )

  const nameStart = from + (node.data?.form === 'short' ? 2 : 1)
  const name = {from: nameStart, to: nameStart + node.name.length, text: node.name}
  const last = args.reduce((most, it) => Math.max(most, (it.value ?? it.name).to), name.to)
  const to = text[name.to] === ':' ? name.to : Math.min(text.indexOf(')', last) + 1 || end, end)
  const parameters = plugins.get(node.name)?.parameters
  const builtin = parameters && builtins.find((it) => it.parameters === parameters)?.name
  return {from, to, name, args, node, builtin, inside: {from: to, to: end}}
}

export function spanOf(position: Position | undefined): Span {
  return {from: position?.start.offset ?? 0, to: position?.end.offset ?? 0}
}

export function wordAt(text: string, from: number, to: number): Word {
  return {from, to, text: text.slice(from, to)}
}

export function holds({from, to}: Span, offset: number): boolean {
  return from <= offset && offset <= to
}

export function argumentOf({args}: Head, name: string): Argument['value'] {
  return args.find((it) => it.name.text === name)?.value
}
