// The guard takes short ways through micromark. They must give the tree that the long ones do.
import {createProcessor} from 'emdd'
import fc from 'fast-check'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {describe, expect, test} from 'vitest'
import {randomDocument} from '../support/random-documents.js'
import {rounds} from '../support/rounds.js'

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), {maxLength, size: 'max'}).map((it) => it.join(''))

const spans = joined(
  [...'***___~~~aa  .[]\n\t^`\\', '**', '~~', '==', '](b)', '![', '[^a]', 'www.a.b', 'a@b.c', '$'],
  40
).map((it) => `${it}\n\n[^a]: b\n\n[a]: c`)

// Long enough for events to be set aside.
const lines = joined(
  [
    ...'\n\n\n\t',
    'a\n',
    'a\n',
    'b\n',
    '- ',
    '- ',
    '1. ',
    '> ',
    '>',
    '  ',
    ': ',
    '=\n',
    '---\n'
  ].concat(['# a\n', '```\n', '[^a]: ', '[a]: b\n', '|a|\n|-|\n', ':::a\n', ':::\n', '[x] ']),
  160
)

function outcome(parse) {
  try {
    return JSON.stringify(parse())
  } catch (error) {
    return error.message
  }
}

describe.each(['gfm', 'full'])('with the preset %s', (preset) => {
  const processor = createProcessor({preset, engine: 'micromark', disable: ['alert']}).freeze()
  const {micromarkExtensions: extensions, fromMarkdownExtensions: mdastExtensions} =
    processor.data()

  test.each([
    ['spans', spans],
    ['lines', lines],
    ['documents', randomDocument]
  ])('random %s keep their trees', (_, sources) => {
    fc.assert(
      fc.property(sources, (source) => {
        // Outside the processor's parser, the guard only holds the depth.
        const expected = outcome(() => fromMarkdown(source, {extensions, mdastExtensions}))
        expect(outcome(() => processor.parse(source))).toBe(expected)
      }),
      rounds(750)
    )
  })
})
