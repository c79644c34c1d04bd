import type {Check} from '../api/outcome.js'
import {tidy} from '../compare/output.js'
import type {Claim} from './claims.js'
import {isProse} from './prose.js'
import type {Sighting} from './protocol.js'
import {type Pair, readingsOf, readingsOfError} from './readings.js'
import {holdsMoreThanValue, withoutAside, withoutRemark} from './remarks.js'
import {aligned, compact, onOneLine} from './spelling.js'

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
