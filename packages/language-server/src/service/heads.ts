import {namePattern} from 'micromark-extension-emdd/internal'
import {type Argument, argumentOf, type Head, type Word, wordAt} from 'remark-emdd/internal'

/** The head of a call as far as it has been typed, which the parser takes for text. */
interface TypedHead extends Head {
  isClosed: boolean
}

const opening = new RegExp(`@(${namePattern})\\(`, 'uy')
const argumentName = new RegExp(`(?:\\n[ \\t]*>|[\\s,])*(${namePattern})`, 'uy')
const equals = /\s*=\s*(["'{])/y
const closing = /(?:\n[ \t]*>|[\s,])*\)/y
const blankLine = /\n[ \t\r]*(?:\n|$)/g
const inBraces = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[{}]/g

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** Unlike the grammar, this takes a head that is unfinished. It reads no further than `limit`. */
export function readHead(text: string, from: number, limit = text.length): TypedHead | undefined {
  const start = matchAt(opening, text, from)
  if (!start) return undefined
  const name = wordAt(text, from + 1, from + start[0].length - 1)
  const end = Math.min(limit, matchAt(blankLine, text, from)?.index ?? limit)
  const args: Argument[] = []
  let at = name.to + 1

  for (
    let key = matchAt(argumentName, text, at);
    key && at < end;
    key = matchAt(argumentName, text, at)
  ) {
    const keyStart = at + key[0].length - (key[1]?.length ?? 0)
    if (keyStart >= end) break
    at += key[0].length
    const argument: Argument = {name: wordAt(text, keyStart, at)}
    args.push(argument)
    const mark = at < end ? matchAt(equals, text, at) : null
    if (!mark) continue
    const valueStart = at + mark[0].length
    const valueEnd = valueStart + lengthOfValue(text.slice(valueStart, end), mark[1] ?? '')
    argument.value = {...wordAt(text, valueStart, valueEnd), isExpression: mark[1] === '{'}
    at = valueEnd + 1
  }

  const close = at < end ? matchAt(closing, text, at) : null
  const isClosed = close !== null && at + close[0].length <= end
  return {from, to: isClosed ? at + close[0].length : Math.min(at, end), name, args, isClosed}
}

function lengthOfValue(rest: string, mark: string): number {
  if (mark !== '{') {
    for (let at = 0; at < rest.length; at += rest[at] === '\\' ? 2 : 1)
      if (rest[at] === mark) return at
    return rest.length
  }

  let depth = 1

  for (const {0: token, index} of rest.matchAll(inBraces)) {
    if (token.length === 1) depth += token === '{' ? 1 : -1
    if (depth === 0) return index
  }

  return rest.length
}

/** The name of the template that a `weave`, or a call of a template, fills. */
export function templateOf(head: Head): Word | undefined {
  return head.name.text === 'weave' ? argumentOf(head, 'name') : head.name
}

/** The head that is open at the offset, going only by what stands before it. */
export function headAround(text: string, offset: number): Head | undefined {
  const from = Math.max(0, offset - 4000)

  for (let at = text.indexOf('@', from); at !== -1 && at < offset; at = text.indexOf('@', at + 1)) {
    const head = isLive(text, at) ? readHead(text, at, offset) : undefined
    if (
      head &&
      head.name.to < offset &&
      !head.isClosed &&
      /^[\s,=>]*$/.test(text.slice(head.to, offset))
    )
      if (!/\n\s*\n/.test(text.slice(at, offset))) return head
    if (head?.isClosed) at = head.to - 1
  }

  return undefined
}

/** Whether no backslash escapes the `@` there. */
export function isLive(text: string, at: number): boolean {
  let first = at
  while (text[first - 1] === '\\') first--
  return (at - first) % 2 === 0
}
