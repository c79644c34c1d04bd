import {definePlugin, renderSync} from 'emdd'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {rounds} from '../support/rounds.js'

const number = fc.constantFrom('0', '1', '7', '10', '0.1', '2.50', '9007199254740993')
const {arithmetic} = fc.letrec((tie) => ({
  arithmetic: fc.oneof(
    {maxDepth: 4},
    number,
    fc
      .tuple(tie('arithmetic'), fc.constantFrom(...'+-*/%', ' - ', ' + ', '**'), tie('arithmetic'))
      .map((it) => it.join('')),
    tie('arithmetic').map((it) => `(${it})`),
    tie('arithmetic').map((it) => `-${it}`)
  )
}))
const slips = fc
  .array(fc.oneof(number, fc.constantFrom(...'+-*/%(). ', '010')), {minLength: 1, maxLength: 6})
  .map((it) => it.join(''))

function outcomeOf(code) {
  let value
  const transform = (_, doc) => {
    value = doc.run(code, {form: 'expression'})
  }

  try {
    renderSync('@run();', {plugins: [definePlugin({name: 'run', transform})]})
    return {value}
  } catch ({ruleId}) {
    return {ruleId}
  }
}

test('arithmetic, which is not compiled, gives what the engine does', () => {
  fc.assert(
    fc.property(fc.oneof(arithmetic, slips), (code) => {
      let expected

      try {
        expected = {value: new Function(`return (${code}\n)`)()}
      } catch {
        expected = {ruleId: 'js-error'}
      }

      expect(outcomeOf(code)).toEqual(expected)
    }),
    rounds(5000)
  )
})
