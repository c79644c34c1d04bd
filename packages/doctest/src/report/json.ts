import {labelOf} from '../examples/example.js'
import {claimsIn, countsOf, type Reporter} from './reporter.js'

export const json: Reporter = {
  onEnd({results, leftOut = [], unread = []}) {
    const entries = results.map(({example, status, note, duration, failures}) => ({
      file: example.path,
      line: example.line,
      lang: example.lang,
      name: labelOf(example),
      status,
      note,
      duration: Math.round(duration),
      failures: failures.map(({line, reason, advice, expected, actual}) => ({
        line,
        reason,
        advice,
        expected: expected?.text,
        actual
      }))
    }))

    return `${JSON.stringify({...countsOf(results), leftOut: leftOut.length, unread: unread.length, claims: claimsIn(results), results: entries}, undefined, 2)}\n`
  }
}
