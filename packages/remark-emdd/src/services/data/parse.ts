import {Fault} from '@emdd/util/messages'
import {
  closingQuote,
  curlyQuote,
  type Locator,
  type Lookalike,
  lookalikeOf,
  openingQuote,
  sentinelPattern,
  specialSpace
} from '@emdd/util/text'
import {checkJsonDepth, isRecord} from '@emdd/util/values'
// The package's build for browsers patches globals, and makes code of a string.
import fromJson5 from 'json5/lib/parse.js'
import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import {checkTokens, parseJsonFile, withSpellings} from './json.js'
import {plainText} from './plain-text.js'
import {parseTable} from './table.js'
import {parseYaml} from './yaml.js'

const comment = String.raw`\/\/.*|\/\*[^]*?\*\/`
const quoted = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`
const firstCharacter = new RegExp(`${comment}|(\\S)`, 'g')
const unquotedSentinel = new RegExp(`${comment}|${quoted}|(${sentinelPattern})`, 'g')
const inJson = new RegExp(`${comment}|${quoted}|(${curlyQuote}|${specialSpace})`, 'g')
// YAML takes any character for text, so only those where its own syntax would stand count.
const inYaml = new RegExp(
  String.raw`(?=${specialSpace})(?<=^[ \t]*(?:- )*(?:-|[\w-]+:)?)(${specialSpace})|(?=${openingQuote})(?<=^[ \t]*(?:- |[\w-]+: ))(${openingQuote})(?=.*${closingQuote}$)`,
  'gm'
)
const scalar = new RegExp(String.raw`^\s*(?:${quoted}|[-+]?[\d.][\w.+-]*|true|false|null)\s*$`)

type Warn = (
  ruleId: 'lookalike-character' | 'unused-data',
  reason: string,
  place: Point,
  kind?: Lookalike['kind']
) => void

/**
 * Parse a data body: JSON5, whose outer braces are optional, YAML, CSV or TSV. `warn` hears of a
 * lookalike character, and of a value that a later one of its key replaces.
 */
export function parseData(
  source: string,
  lang: string | null,
  locate: Locator,
  warn: Warn,
  types?: unknown
): unknown {
  const format = lang?.toLowerCase()
  if (format === 'csv' || format === 'tsv') return parseTable(source, format, locate, types)

  const isYaml = /^ya?ml$/i.test(lang ?? '')
  const found = /[^\n -~]/.test(source)
    ? [...source.matchAll(isYaml ? inYaml : inJson)].find((it) => it[1] ?? it[2])
    : undefined
  const lookalike = found && lookalikeOf(found[0])
  const reason = lookalike && `In this data, ${lookalike.advice}`
  const place = found && locate(new Lines(source).pointAt(found.index))

  try {
    const data = isYaml
      ? (parseYaml(source, locate, {isFile: false}) ?? {})
      : parseJson5(source, locate, warn)
    if (reason && place) warn('lookalike-character', reason, place, lookalike.kind)
    return data
  } catch (error) {
    if (reason && error instanceof Fault) error.message += ` ${reason}`
    throw error
  }
}

/** Parse a whole file. Unlike a body it has no optional braces, and need not be an object. */
export function parseDataFile(
  text: string,
  lang: 'json' | 'json5' | 'yaml' | 'csv' | 'tsv',
  locate: Locator,
  types?: unknown
): unknown {
  const source = plainText(text)
  if (/^```[\w ]*\n/.test(source)) {
    const reason = 'This data is in a Markdown fence. Remove the two lines of backticks.'
    throw new Fault('invalid-data', reason, {place: locate({line: 1, column: 1})})
  }

  if (lang === 'csv' || lang === 'tsv') return parseTable(source, lang, locate, types)
  return lang === 'yaml'
    ? parseYaml(source, locate, {isFile: true})
    : parseJsonFile(source, lang, locate)
}

/** The first character of JSON5 or JavaScript that is neither space nor in a comment. */
export function openingOf(source: string): string | undefined {
  for (const [, character] of source.matchAll(firstCharacter)) if (character) return character
  return undefined
}

/** A formatter takes data in a `js` fence for a statement, and ends it as one. */
export function withoutSemicolon(source: string): string {
  const at = source.lastIndexOf(';')
  return at !== -1 && !/[^\s}]/.test(source.slice(at + 1))
    ? `${source.slice(0, at)} ${source.slice(at + 1)}`
    : source
}

function parseJson5(source: string, locate: Locator, warn: Warn): unknown {
  // A placeholder may stand where a value does.
  const members = withoutSemicolon(source).replace(unquotedSentinel, (all, sentinel?: string) =>
    sentinel ? `"${sentinel}"` : all
  )
  const opening = openingOf(members)
  const isWhole = opening === '{' || opening === '[' || scalar.test(members)

  const whole = isWhole ? `\n${members}` : `{\n${members}\n}`
  const locateInWhole: Locator = ({line, column}) => locate({line: line - 1, column})
  checkJsonDepth(whole, locateInWhole)

  try {
    const data: unknown = fromJson5(whole)
    checkTokens(whole, (reason, point) => warn('unused-data', reason, locateInWhole(point)))
    return withSpellings(data, whole)
  } catch (cause) {
    if (!(cause instanceof SyntaxError) || !isRecord(cause)) throw cause
    const line = Number(cause.lineNumber) - 1
    const column = Number(cause.columnNumber)
    const lines = members.split('\n')
    // JSON5 puts a line end at column 0 of the next line, and the last line is the added brace.
    const real = Math.max(1, Math.min(column === 0 ? line - 1 : line, lines.length))
    const end = (lines[real - 1]?.length ?? 0) + 1
    const problem =
      line > lines.length && column > 0
        ? 'it ends too early'
        : cause.message.replace(/^JSON5: | at \d+:\d+$/g, '')

    throw new Fault(
      'invalid-data',
      `This is not valid JSON5: ${problem}. Write \`key: "value"\` members with commas between them, or use a \`yaml\` fence.`,
      {place: locate({line: real, column: real === line ? column : end}), cause}
    )
  }
}
