import {labelOf} from '../example.js'
import {countsOf, type Reporter} from './reporter.js'

export const json: Reporter = {
  onEnd({results, leftOut = []}) {
    const entries = results.map(({example, status, note, duration, failures}) => ({
      file: example.path,
      line: example.line,
      lang: example.lang,
      name: labelOf(example),
      status,
      note,
      duration: Math.round(duration),
      failures: failures.map(({line, reason, expected, actual}) => ({
        line,
        reason,
        expected: expected?.text,
        actual
      }))
    }))

    return `${JSON.stringify({...countsOf(results), leftOut: leftOut.length, results: entries}, undefined, 2)}\n`
  }
}
