import {dedent} from 'mdast-util-emdd/internal'
import {tidy} from '../compare/output.js'
import type {Example, Step} from '../example.js'
import {type Claim, quoted} from './claims.js'
import type {Reply, Sighting} from './protocol.js'
import type {Check, Outcome} from './runner.js'

type Pair = [string, string]

const errorStart =
  /^(?:Uncaught:?\s|Thrown:\s*|Traceback \(.*\):\n|(?=[\w.]*(?:Error|Exception)\b))/m

/** Set what was seen beside what is expected. `errorLead` is what the prompt prints before an error. */
export function outcomeOf(
  reply: Reply,
  {steps}: Example,
  claims: Claim[],
  errorLead: string
): Outcome {
  const {sightings, ...outcome} = reply
  const checks = steps
    ? sightings.map((it) => checkOfStep(steps[it.index] as Step, it, errorLead))
    : claims.flatMap((claim, index) => {
        const own = sightings.filter((it) => it.index === index)
        return own.length > 0 ? checksOfClaim(claim, own) : reply.error ? [] : unreached(claim)
      })
  return {...outcome, checks}
}

function checkOfStep({expected, line}: Step, sighting: Sighting, errorLead: string): Check {
  const {printed, shown = [], thrown, isOptional} = sighting
  const before = printed.replace(/(?<=[^\n])$/, '\n')
  const {text} = expected

  if (thrown) {
    const tidied = tidy(text)
    const start = errorStart.exec(tidied)
    // Node lists an error's own members after it.
    const wanted = start && tidied.slice(start.index + start[0].length)
    const forms = wanted ? [wanted, wanted.replace(/ \{\n[\s\S]*\}$/, '')] : []
    const errorReadings = forms.flatMap((form) => thrown.map((it): Pair => [form, it]))
    const reason = start ? 'The error differs.' : `It threw ${thrown[0]}`
    return {
      expected,
      line,
      reason,
      actual: before + errorLead + thrown[0],
      readings: [],
      errorReadings
    }
  }

  const readings = shown.flatMap((it): Pair[] => [
    [text, before + it],
    [onOneLine(text), onOneLine(before + it)]
  ])
  if (isOptional || shown.length === 0) readings.push([text, printed])
  const isLeftOut = isOptional && !text.endsWith('undefined')
  return {expected, line, actual: before + (isLeftOut ? '' : (shown[0] ?? '')), readings}
}

function checksOfClaim(claim: Claim, sightings: Sighting[]): Check[] {
  const checks = sightings.map((it) => checkOfClaim(claim, it))
  const [first] = checks
  if (!first || checks.length === 1) return checks

  // In a loop, it may list each round's result.
  const all = checks.map(({actual}) => tidy(actual))
  const together = checkOfClaim(claim, {index: 0, printed: all.join('\n'), isPrinting: true})
  return [
    new Set(all).size === 1
      ? {...first, readings: [...(first.readings ?? []), ...(together.readings ?? [])]}
      : together
  ]
}

function checkOfClaim({kind, expected, below, note}: Claim, sighting: Sighting): Check {
  const {printed, shown = [], thrown, isEqual, isPrinting} = sighting
  const actual =
    thrown?.[0] ??
    (isPrinting || (printed && shown[0] === 'undefined') ? printed : (shown[0] ?? printed))
  const lacking = tidy(actual).split('\n').length - expected.text.trim().split('\n').length
  const longer = [expected.text, ...below.slice(0, Math.max(0, lacking))].join('\n')
  const texts = [...new Set([expected.text, expected.text + note, longer])].map(aligned)

  if (thrown) {
    const errorReadings = texts.flatMap((text) =>
      readingsOfError(text.replace(/^Uncaught /, ''), thrown)
    )
    return {expected, actual, reason: 'The error differs.', readings: [], errorReadings}
  }

  if (kind === 'throws')
    return {expected, actual: '', reason: 'Nothing was thrown.', readings: [], canUpdate: false}

  const readings = texts.flatMap((text): Pair[] => [
    ...(printed || isPrinting || shown.length === 0
      ? [[text, aligned(tidy(printed))] as Pair]
      : []),
    ...shown.map((it): Pair => [compact(text), compact(tidy(it))])
  ])
  const isAllOfIt = lacking > 0 && lacking === below.length
  return {
    expected: isAllOfIt
      ? {...expected, text: aligned(longer), lineCount: expected.lineCount + lacking}
      : {...expected, text: aligned(expected.text)},
    actual,
    reason: isPrinting ? 'The output differs.' : 'The value differs.',
    isEqual,
    readings
  }
}

function readingsOfError(text: string, thrown: string[]): Pair[] {
  if (/^(?:error\.?|Error)?$/i.test(text)) return [['', '']]
  const hasMessage = text.includes(':')
  return thrown.map((it) =>
    hasMessage ? [text, aligned(it)] : [text.replace(/\.$/, ''), it.split(':', 1)[0] ?? '']
  )
}

function unreached({expected}: Claim): Check {
  return {
    expected,
    actual: '',
    reason: 'This line was never reached.',
    readings: [],
    canUpdate: false
  }
}

/** The later lines of a comment may be indented to any depth. */
function aligned(text: string): string {
  if (!text.includes('\n')) return text
  const [first = '', ...rest] = text.split('\n')
  const lines = dedent(rest)
  return first ? [first, ...lines].join('\n') : aligned(lines.join('\n'))
}

/** Where a value breaks into lines depends on the terminal's width. */
function onOneLine(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim())
    .join(' ')
    .trim()
}

/** A value is written with any spacing, and either kind of quote. */
function compact(text: string): string {
  const pieces = onOneLine(text)
    .replace(/;$/, '')
    .split(new RegExp(`(${quoted.source})`))
  return pieces
    .map((it, index) =>
      index % 2 ? it.replace(/^"([^']*)"$/, "'$1'") : it.replace(/ ?([[\]{},:]) ?/g, '$1')
    )
    .join('')
}
