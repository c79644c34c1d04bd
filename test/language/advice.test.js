import {render} from 'emdd'
import {expect, test} from 'vitest'

const reasonOf = async (text) => (await render(text, {tolerant: true})).messages[0].reason

test.each([
  ['- {a: 1, b: 2\n- {a: 3}', 'A `}` is missing.'],
  ['a: {b: 1\nc: 2', 'A `}` is missing.'],
  ['- {a: 3}\n- {a: "}"', 'A `}` is missing.'],
  ['- {a: [1}', 'A `]` is missing.'],
  ['a: b: c', 'Put the value in quotes']
])('the advice on the YAML %j', async (yaml, advice) => {
  expect(await reasonOf(`@data(name="a")\n~~~yaml\n${yaml}\n~~~`)).toContain(advice)
})

test.each([
  ['| a |\n| - |\n@each(of={[1]})\n| @item; |\n@end;', 'its `:` is missing'],
  ['| a |\n| - |\n@each(of={[1]});\n| @item; |\n@end;', 'which ends with `:`'],
  ['@if(test={true})\nText\n@end;', 'its `:` is missing'],
  ['| a |\n| - |\n| b @if(test={true}): c |', 'cannot stand in a table cell'],
  [
    '@each(of={[{crates: 1}]} as="row"):\n@if(test={row.crate < 2}):\na\n@end;\n@end;',
    'Did you mean `crates`?'
  ],
  ["@let(a={['18.50', '9.90']});\n\n@print(value={a[0] + a[1]});", 'joins two numbers as text']
])('the advice on %j', async (text, advice) => {
  expect(await reasonOf(text)).toContain(advice)
})

test('with `strictVariables`, a placeholder without its `;` is an error', async () => {
  const options = {strictVariables: true, variables: {user: {name: 'Ann'}}}
  await expect(render('Dear @user.name,', options)).rejects.toMatchObject({
    ruleId: 'malformed-call'
  })
  expect(String(await render('Dear \\@user.name,', options))).toBe('<p>Dear @user.name,</p>')
})
