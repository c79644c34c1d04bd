import {createProcessor} from '@emdd/core'
import fc from 'fast-check'
import {test} from 'vitest'
import {rounds} from '../../../test/support/rounds.js'

const {seed, numRuns} = rounds(3000)

const pieces = [
  ...[
    '\n',
    '\n',
    '\n',
    '\n\n',
    ' ',
    '  ',
    '\t',
    'a',
    '> ',
    '- ',
    '*',
    '_',
    '[',
    ']',
    '(',
    ')',
    '{',
    '}',
    '\\',
    '`',
    '|'
  ],
  ...[
    '==',
    '++',
    '~',
    '~~',
    '^',
    '$',
    '$$',
    ':',
    ': ',
    ':::',
    '::: a',
    ':::a',
    '*[a]:',
    '[!NOTE]',
    '@[js](',
    '@[toc][]'
  ],
  ...['@js();', '@js(){\n', '@js()\n```', '@js(a="', '");']
]

test('no input makes the syntax of the preset full throw', () => {
  const processor = createProcessor({preset: 'full', engine: 'micromark'})
  const documents = fc.array(fc.constantFrom(...pieces), {maxLength: 20, size: 'max'})

  fc.assert(
    fc.property(documents, (items) => processor.parse(items.join('')).type === 'root'),
    {seed, numRuns}
  )
})
