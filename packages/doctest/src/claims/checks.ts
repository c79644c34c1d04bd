import type {Check, Outcome} from '../api/outcome.js'
import {tidy} from '../compare/output.js'
import type {Example, Step} from '../examples/example.js'
import {checksOfClaims} from './claim-checks.js'
import type {Claim} from './claims.js'
import type {Reply, Sighting} from './protocol.js'
import type {Pair} from './readings.js'
import {onOneLine} from './spelling.js'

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
    : checksOfClaims(claims, sightings)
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
