import {tidy} from '../compare/output.js'
import type {Expected} from '../example.js'
import type {Claim} from './claims.js'
import {isProse} from './prose.js'
import type {Sighting} from './protocol.js'
import type {Check} from './runner.js'
import {aligned, compact, onOneLine, outsideStrings, withoutPlainNames} from './spelling.js'
import {labelledValue, quoted, readValue} from './written-value.js'

type Pair = [string, string]

export function checksOfClaims(claims: Claim[], sightings: Sighting[]): Check[] {
  const checks = new Map(
    claims.map((claim, index) => {
      const own = sightings.filter((it) => it.index === index)
      return [claim, own.length > 0 ? checkOfRounds(claim, own) : undefined]
    })
  )
  // Several comments below several statements are the last one's only if it gave as many lines.
  const isSplit = (whole: Claim) =>
    claims.some((it) => it.partOf === whole.comment) &&
    tidy(checks.get(whole)?.actual ?? '').split('\n').length < whole.lines.length

  return claims.flatMap((claim) => {
    const whole = claims.find((it) => !it.partOf && it.comment === claim.partOf)
    if (whole ? !isSplit(whole) : isSplit(claim)) return []
    const check = checks.get(claim) ?? unreached(claim)
    const isOptional = claim.isOptional && !check.errorReadings
    return {...check, form: claim.form, ...(isOptional && {isProse: true})}
  })
}

function checkOfRounds(claim: Claim, sightings: Sighting[]): Check {
  const checks = sightings.map((it) => checkOfSighting(claim, it))
  const first = checks[0] as Check
  if (checks.length === 1) return first

  // In a loop, it may list each round's result.
  const all = checks.map(({actual}) => tidy(actual))
  const together = checkOfSighting(claim, {index: 0, printed: all.join('\n'), isPrinting: true})
  const listed: Pair = [compact(claim.expected.text), compact(all.join(', '))]
  const readings = [...(together.readings ?? []), listed]
  return new Set(all).size === 1
    ? {...first, readings: [...(first.readings ?? []), ...readings]}
    : {...together, readings}
}

function checkOfSighting(claim: Claim, sighting: Sighting): Check {
  const {kind, expected, below, note} = claim
  const {thrown} = sighting
  const actual = actualOf(claim, sighting)
  const lacking = tidy(actual).split('\n').length - expected.text.trim().split('\n').length
  const longer = [expected.text, ...below.slice(0, Math.max(0, lacking))].join('\n')
  const written = [
    expected.text,
    expected.text + note,
    longer,
    expected.text.replaceAll('…', '...'),
    withoutAside(expected, actual).text
  ]
  const texts = [...new Set(written)].map(aligned)

  if (thrown) {
    const errorReadings = texts.flatMap((text) =>
      readingsOfError(text.replace(/^Uncaught /, ''), thrown)
    )
    const reason = 'The error differs.'
    const canUpdate = !/^\w+[( ]['"`]/.test(expected.text)
    return {
      expected: withoutAside(expected, actual),
      actual,
      reason,
      readings: [],
      errorReadings,
      canUpdate
    }
  }

  if (kind === 'throws')
    return {expected, actual: '', reason: 'Nothing was thrown.', readings: [], canUpdate: false}

  const isPrinted = actual === sighting.printed && actual !== ''
  const text = isPrinted ? tidy(actual) : sighting.asText
  const check = {
    actual,
    isEqual: sighting.isEqual,
    readings: texts.flatMap((it) => readingsOf(it, sighting))
  }

  if (claim.catches && claim.form !== 'arrow') {
    // What is shown may be the error's message alone.
    const message: Pair = [expected.text.replace(/^[^:]*:\s*/, ''), text ?? actual]
    const readings = [...check.readings, message]
    return {...check, readings, expected, reason: 'Nothing was thrown.', canUpdate: false}
  }

  const isPromise = actual.startsWith('Promise {') && !expected.text.startsWith('Promise')
  const isAllOfIt = lacking > 0 && lacking === below.length
  const describesFunction = claim.form !== 'arrow' && /^\[(?:\w*Function|class)\b/.test(actual)
  return {
    ...check,
    expected: isAllOfIt
      ? {...expected, text: aligned(longer), lineCount: expected.lineCount + lacking}
      : withoutRemark(
          expected,
          actual,
          text !== undefined && !/^[\d[{-]/.test(sighting.shown?.[0] ?? '')
        ),
    reason: sighting.isPrinting || sighting.isLate ? 'The output differs.' : 'The value differs.',
    isProse: describesFunction || isProse(claim, text, sighting.isExpression, isPrinted),
    advice: isPromise ? 'This is a promise. For its value, put `await` before it.' : undefined,
    canUpdate: !isPromise && !holdsMoreThanValue(expected.text, text !== undefined)
  }
}

/** In the way that the claim has chosen to write it. */
function actualOf({expected, note}: Claim, sighting: Sighting): string {
  const {printed, shown = [], thrown, asText, isPrinting, isLate} = sighting
  const [error] = thrown ?? []
  if (error) return note && !expected.text.includes(':') ? (error.split(':', 1)[0] ?? '') : error
  if (isPrinting || isLate || (printed && shown[0] === 'undefined')) return printed
  const isQuoted = asText !== undefined && /^['"]/.test(expected.text)
  if (isQuoted) return shown.find((it) => /^['"`]/.test(it)) ?? printed
  const isNumber = (text = '') => /^-?\d/.test(text)
  if (asText && isNumber(expected.text) && isNumber(asText) && shown[0]?.endsWith('}'))
    return asText
  // What is left out of a value would never be checked again.
  const leftOut = /\[(?:Object|Array)\]|\.{3} \d+ more|\bindex: \d+,\s+input: /
  const whole = leftOut.test(expected.text) ? undefined : shown.find((it) => !leftOut.test(it))
  if (whole === undefined || whole === shown[0]) return shown[0] ?? printed
  return whole.length < 80 ? onOneLine(whole) : whole
}

function readingsOf(text: string, sighting: Sighting): Pair[] {
  const {printed, shown = [], asText, isPrinting, isLate, printedLines = []} = sighting
  const {value = text, remark = ''} = readValue(text) ?? {}
  // Backticks may only mark the value as code.
  const inCode = sighting.isLiteral ? [] : (/^`(.+)`$/.exec(value)?.slice(1) ?? [])
  const values = [text, withoutPlainNames(value), ...inCode].map(compact)
  // An ellipsis may stand for no further members.
  const closed = values.map((it) =>
    outsideStrings(it, (part) => part.replace(/,\.{3}(?=[\]}])/g, ''))
  )
  const outputs = printed || isPrinting || shown.length === 0 ? [printed, ...printedLines] : []
  const isUnquotedText = asText !== undefined && !(sighting.isLiteral && !remark)

  return [
    ...outputs.map((it): Pair => [text, aligned(tidy(it))]),
    ...(isPrinting && shown.length === 0 ? asPrinted(text) : []).map(
      (it): Pair => [it, tidy(printed)]
    ),
    ...(isPrinting ? [labelledValue(text) ?? []].flat() : []).flatMap((it) =>
      shown.map((own): Pair => [compact(it), compact(tidy(own))])
    ),
    ...(isLate ? outputs.map((it): Pair => [compact(value), compact(tidy(it))]) : []),
    ...[...new Set([...values, ...closed])].flatMap((wanted) =>
      shown.map((it): Pair => [wanted, compact(tidy(it))])
    ),
    ...(isUnquotedText ? [text, text.replace(/\s+\(.*\)$/, '')] : []).map(
      (it): Pair => [it, asText ?? '']
    )
  ]
}

/** The arguments of `console.log` may be written as they were given. */
function asPrinted(text: string): string[] {
  const bare = (it: string) => it.replace(quoted, (string) => string.slice(1, -1))
  const isList = /^[^[{]*$/.test(text) && readValue(text) !== undefined
  const spaced = isList ? [outsideStrings(text, (it) => it.replaceAll(', ', ' '))] : []
  return [text, ...spaced].map(bare)
}

/** Text has no end of its own, so only brackets at its end that the actual text lacks are a remark. */
function withoutAside(expected: Expected, actual: string): Expected {
  const {text, comment} = expected
  const [remark] = /(?<=\S)\s+\(\p{L}[^()\n]*\)$/u.exec(text) ?? []
  if (!remark || !comment || tidy(actual).endsWith(')')) return expected
  return {...expected, text: text.slice(0, -remark.length), comment: {...comment, remark}}
}

/** Text that is written without quotes has no remark of plain words, as `2 days` shows. */
function withoutRemark(expected: Expected, actual: string, isText: boolean): Expected {
  const text = aligned(expected.text)
  const {value = text, remark = ''} = readValue(text) ?? {}
  const isAllText = isText && !/^['"`]/.test(value) && /^ \p{L}/u.test(remark)
  return isAllText || !remark || remark.includes('\n') || !expected.comment
    ? withoutAside({...expected, text}, actual)
    : {...expected, text: value, comment: {...expected.comment, remark}}
}

/** To write a value in its place would lose an alternative, a comment or an ellipsis within it, a formula, or the name of a type. */
function holdsMoreThanValue(text: string, isText: boolean): boolean {
  const {value = text, remark = ''} = readValue(text) ?? {}
  return (
    /^,? or /.test(remark) ||
    /\.{3}|…/.test(value.replace(quoted, '')) ||
    (!isText && /^[a-z][\w.]*\(/.test(value)) ||
    /^[[{].*\/[/*]/s.test(value.replace(quoted, '')) ||
    /^(?:Number|String|Boolean|Array|Object|Function|Promise|Date|Buffer)$/.test(value)
  )
}

function readingsOfError(text: string, thrown: string[]): Pair[] {
  if (/^(?:(?:\p{L}+ )?error\.?)?$/iu.test(text)) return [['', '']]
  const [, message] = /^(['"])(.*)\1$/.exec(text)?.slice(1) ?? []
  if (message !== undefined)
    return thrown.map((it) => [message, it.replace(/^[\w$]+: |^'|'$/g, '')])
  const plain = text.replace(/^([\w$]+)(?:\(|:? )(['"`])(.*)\2\)?;?$/, '$1: $3')
  return thrown.flatMap((it): Pair[] =>
    plain.includes(':')
      ? [
          [text, aligned(it)],
          [plain, aligned(it)]
        ]
      : [
          [text.replace(/\.$/, ''), it.split(':', 1)[0] ?? ''],
          [text, it.replace(/^[\w$]+: /, '')]
        ]
  )
}

function unreached(claim: Claim): Check {
  return {
    expected: claim.expected,
    actual: '',
    reason: 'This line was never reached.',
    readings: [],
    canUpdate: false,
    isUnreached: true,
    isProse: claim.kind === 'value' && !claim.catches && isProse(claim, undefined)
  }
}
