import {render} from '@emdd/core'
import fc from 'fast-check'
import {definePlugin, text} from 'remark-emdd'
import {expect, test} from 'vitest'
import {rounds} from '../../../test/support/rounds.js'
import {formatCalls} from '../dist/format/format-calls.js'

const {seed, numRuns} = rounds(1000)

const echo = definePlugin({
  name: 'x',
  transform: ({args, body}) => text(JSON.stringify([args, body]))
})
const options = {plugins: [echo]}
const outcomeOf = (source) => render(source, options).then(String, ({ruleId}) => ruleId)

const pieces = [
  ...[
    "@x( a='b' );",
    '@x(a="\\"\\\\",c );',
    "@x(\na='|'\n);",
    "@x( a='b\nc' );",
    '@x( ){\n',
    '@x( )\n```\n'
  ],
  ...[
    '\n}\n',
    '\n```\n',
    '\\```',
    '\n',
    '\n\n',
    '\r\n',
    '\n> ',
    '\n- ',
    '\n  ',
    '\t',
    '| ',
    '\n-|-\n',
    '# '
  ],
  ...['<div>', '<i title="', '">', '[', '](u "', '")', '*', '`', 'a', ' ', '@x(', "'"]
]
const prefixed = fc
  .tuple(
    fc.array(fc.constantFrom(...pieces), {maxLength: 12, size: 'max'}),
    fc.constantFrom('', '', '> ', '>', '  ')
  )
  .map(
    ([items, prefix]) =>
      `${prefix === '  ' ? '- ' : prefix}${items.join('').replaceAll('\n', `\n${prefix}`)}`
  )

test('formatting is idempotent, and the output renders the same', async () => {
  let changed = 0

  await fc.assert(
    fc.asyncProperty(prefixed, async (source) => {
      const formatted = formatCalls(source, options)
      if (formatted !== source) changed++
      expect(formatCalls(formatted, options)).toBe(formatted)
      expect(await outcomeOf(formatted)).toBe(await outcomeOf(source))
    }),
    {seed, numRuns}
  )

  expect(changed).toBeGreaterThan(numRuns / 4)
})
