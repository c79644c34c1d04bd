import {Fault} from '@emdd/util/messages'
import {type Locator, lookalikeOf} from '@emdd/util/text'
import {checkJsonDepth, isRecord, noteSpelling, speltAs, tokensOfJson} from '@emdd/util/values'
// The package's build for browsers patches globals, and makes code of a string.
import fromJson5 from 'json5/lib/parse.js'
import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'

/** JSON is read as JSON5, since files of settings often have comments and trailing commas. */
export function parseJsonFile(source: string, lang: 'json' | 'json5', locate: Locator): unknown {
  checkJsonDepth(source, locate)
  let data: unknown

  try {
    data = parse(source)
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause
    throw faultOf(cause, source, lang, locate)
  }

  const exact = checkTokens(source, (reason, point) => {
    throw new Fault('invalid-data', reason, {place: locate(point)})
  })
  return withSpellings(exact === source ? data : parse(exact), source)
}

/** Go through valid source beside the data that it gave, and note how each number is written. */
export function withSpellings(data: unknown, source: string): unknown {
  const outer: Array<typeof place> = []
  let place: {holder: unknown; key: string | number} = {holder: [data], key: 0}
  let last = ''

  function member(): unknown {
    const {holder, key} = place
    // Under a repeated key, the data has only the last value.
    return Object.hasOwn(Object(holder), key) ? Reflect.get(Object(holder), key) : undefined
  }

  for (const {text} of tokensOfJson(source)) {
    if (text === '[' || text === '{') {
      outer.push(place)
      place = {holder: member(), key: text === '[' ? 0 : ''}
    } else if (text === ']' || text === '}') place = outer.pop() ?? place
    else if (text === ':') place.key = keyOf(last)
    else if (text === ',' && typeof place.key === 'number') place.key++
    else if (/^[-+.\d]/.test(text))
      noteSpelling(Object(place.holder), place.key, speltAs(member(), text))
    last = text
  }

  return data
}

function parse(source: string): unknown {
  try {
    // It is many times faster, but does not say on which line it failed.
    return JSON.parse(source)
  } catch {
    return fromJson5(source)
  }
}

/** Report each repeated key in valid source, and quote each integer that a number would round. */
export function checkTokens(
  source: string,
  report: (reason: string, point: Point) => void
): string {
  const lines = new Lines(source)
  const open: Array<Set<string>> = []
  let last = ''
  let lastAt = 0

  let exact = ''
  let done = 0

  for (const {text, at} of tokensOfJson(source)) {
    if (text === '{') open.push(new Set())
    else if (text === '}') open.pop()
    else if (text === ':') {
      const key = keyOf(last)
      const keys = open.at(-1)
      if (keys?.has(key))
        report(
          `The key \`${key}\` is repeated in its object. Remove or rename one.`,
          lines.pointAt(lastAt)
        )
      keys?.add(key)
    }

    last = text
    lastAt = at
    if (!/^[-+]?\d{16,}$/.test(text) || Number.isSafeInteger(Number(text))) continue
    exact += `${source.slice(done, at)}"${text}"`
    done = at + text.length
  }

  return exact + source.slice(done)
}

function keyOf(text: string): string {
  const isQuoted = text.startsWith('"') || text.startsWith("'")
  if (text.includes('\\')) return String(parse(isQuoted ? text : `"${text}"`))
  return isQuoted ? text.slice(1, -1) : text
}

function faultOf(cause: SyntaxError, source: string, lang: string, locate: Locator): Fault {
  const lines = new Lines(source)
  let line = isRecord(cause) ? Number(cause.lineNumber) : 1
  let column = isRecord(cause) ? Number(cause.columnNumber) : 1
  let problem = cause.message.replace(/^JSON5: | at \d+:\d+$/g, '')

  if (problem === 'invalid end of input') {
    const end = lines.pointAt(source.trimEnd().length)
    line = end.line
    column = end.column
    problem = source.trim() ? 'it ends too early' : 'it is empty'
  } else if (column === 0) {
    // JSON5 puts a line end at column 0 of the next line.
    column = lines.line(--line).length + 1
    problem = 'a string is not closed on its line'
  }

  const character = lines.line(line).charAt(column - 1)
  const lookalike = lookalikeOf(character)
  let advice = lookalike ? ` In this data, ${lookalike.advice}` : ''
  if (character === '{' || character === '[')
    advice = ' Put a comma between values, and `[` and `]` around a list of them.'
  const reason = `This is not valid ${lang.toUpperCase()}: ${problem}.${advice}`
  return new Fault('invalid-data', reason, {place: locate({line, column}), cause})
}
