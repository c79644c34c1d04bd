import {createProcessor} from 'emdd'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {randomDocument} from '../support/random-documents.js'
import {rounds} from '../support/rounds.js'

const pieces = [
  ...'**__~~aa  .[]\n\n\t^`\\$=:|',
  '](b)',
  '![',
  '[^a]',
  'www.a.b',
  '- ',
  '> ',
  '[x] '
]
const signs = fc.array(fc.constantFrom(...pieces), {maxLength: 60, size: 'max'})

describe.each(['gfm', 'full'])('with the preset %s', (preset) => {
  const [counted, uncounted] = [{maxWork: 1e9}, {}].map((limits) =>
    createProcessor({preset, engine: 'micromark', limits})
  )

  test.each([
    ['signs', signs.map((it) => `${it.join('')}\n\n[^a]: b\n\n[a]: c`)],
    ['documents', randomDocument]
  ])('counting the work changes no tree of random %s', (_, sources) => {
    fc.assert(
      fc.property(sources, (source) => {
        expect(outcome(counted, source)).toBe(outcome(uncounted, source))
      }),
      rounds(750)
    )
  })
})

function outcome(processor, source) {
  try {
    return JSON.stringify(processor.parse(source))
  } catch (error) {
    return error.message
  }
}
