import {definePlugin, renderSync} from 'emdd'
import remarkEmdd from 'emdd/remark'
import remarkDirective from 'remark-directive'
import remarkParse from 'remark-parse'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {emdd, write} from '../support/command.js'
import {plainPipeline} from '../support/pipelines.js'

const variables = {
  user: {name: 'Ann', phone: null},
  farm: 'Elm',
  note: '*hi*',
  beta: true,
  unset: undefined
}
const rendered = (source, options) => renderSync(source, {variables, ...options})
const placesOf = (messages) =>
  messages.map(({ruleId, line, column}) => `${ruleId} ${line}:${column}`)

describe('`strictVariables`', () => {
  const strict = {strictVariables: true}

  test.each([
    ['Hi @customer;', 'unknown-variable 1:4'],
    ['`@customer;`', 'unknown-variable 1:2'],
    ['[a](/@customer;)', 'unknown-variable 1:6'],
    ['<i title="@customer;">', 'unknown-variable 1:11'],
    ['@let(a="@customer;");', 'unknown-variable 1:9'],
    ['@template(name="t")\n```\n@customer;\n```\n\n@weave(name="t");', 'unknown-variable 3:1'],
    [
      '@template(name="t" args="a")\n```\n@a;\n```\n\n@weave(name="t")\n```yaml\na: "@customer;"\n```',
      'unknown-variable 8:5'
    ],
    ['@template(name="t" args="a")\n```\n@a;\n```\n\n@weave(name="t");', 'missing-value 6:1'],
    ['Hi @user.nmae;', 'missing-value 1:4'],
    ['Ref INV@user.nmae;', 'missing-value 1:8'],
    ['@print(value={"Hi " + user.phone});', 'missing-value 1:23'],
    ['Hi @user.phone;', 'missing-value 1:4'],
    ['@if(test={customer}):\n@end;', 'unknown-variable 1:11'],
    ['@if(test={user.isMembr}):\n@end;', 'missing-value 1:11'],
    ['@each(of={user.ordrs}):\n@end;', 'missing-value 1:11'],
    ['@print(value={"Hi " + unset});', 'missing-value 1:23'],
    ['@print(value={"Hi " + user.phone.area});', 'missing-value 1:23']
  ])('refuses %j', (source, expected) => {
    expect.assertions(2)

    try {
      rendered(source, strict)
    } catch (error) {
      expect(error.fatal).toBe(true)
      expect(placesOf(error.messages)).toEqual([expected])
    }
  })

  test.each([
    ['a@customer?;@user.nmae?;b', '<p>ab</p>'],
    [
      '\\@customer; `\\@customer;` ann@example.com;',
      '<p>@customer; <code>@customer;</code> <a href="mailto:ann@example.com">ann@example.com</a>;</p>'
    ],
    ['a @print(value={customer.name ?? user.nick ?? user?.a.b ?? "b"});', '<p>a b</p>'],
    ['@if(test={user.phone || user.a?.b}):\nx\n@end;', ''],
    ['@template(name="t" args="a?")\n```\n@if(test={a}):\nx\n@end;\n```\n\n@weave(name="t");', '']
  ])('allows %j', (source, html) => {
    const file = rendered(source, strict)
    expect([String(file), file.messages]).toEqual([html, []])
  })

  test('leaves it to a plugin to give values to its body', () => {
    const fill = definePlugin({
      name: 'fill',
      transform: ({body}, doc) => doc.parse(body, {values: {a: 1}})
    })
    expect(
      String(rendered('@fill()\n```\n@let(b={2});\n\n@a; @b;\n```', {...strict, plugins: [fill]}))
    ).toBe('<p>1 2</p>')
  })

  test('holds in the remark plugin and in the command', async () => {
    await expect(plainPipeline({options: strict}).process('@a;')).rejects.toMatchObject({
      ruleId: 'unknown-variable'
    })
    write('a.md', '@a;')
    for (const command of ['render', 'check'])
      expect(emdd([command, 'a.md', '--strict-variables']).status).toBe(1)
    expect(emdd(['render', 'a.md', '--strict-variables', '--var', 'a=1']).status).toBe(0)
  })
})

describe.each(['auto', 'micromark'])('`|raw` in a table, with the engine %s', (engine) => {
  const cellsOf = (rows) =>
    String(rendered(`| a | b |\n| - | - |\n${rows}`, {engine})).match(/(?<=<td>).*(?=<\/td>)/g)

  test.each([
    ['| @note|raw; | last |', ['<em>hi</em>', 'last']],
    ['**@note?|raw;** | `@note|raw;`', ['<strong><em>hi</em></strong>', '<code>*hi*</code>']],
    ['@each(of={[note]}):\n| @item|raw; | last |\n@end;', ['<em>hi</em>', 'last']],
    ['| @other|raw; | last |', ['@other', 'raw;']]
  ])('%j', (rows, cells) => expect(cellsOf(rows)).toEqual(cells))

  test('in the first row it gets a warning that says what to write', () => {
    const {messages} = rendered('| @note|raw; | b |\n| - | - |', {engine})
    expect(placesOf(messages)).toEqual(['malformed-call 1:3'])
    expect(messages[0].reason).toContain('`@note\\|raw;`')
  })
})

test.each(['@channel;', '@print(value={channel ? 1 : 2});'])(
  '%s says that its variable ended with its container',
  (use) => {
    const {messages} = rendered(
      `@if(test={beta}):\n@let(channel="next");\n@else:\n@let(channel="latest");\n@end;\n\n${use}`
    )
    expect(messages).toMatchObject([{ruleId: 'unknown-variable', line: 7}])
    expect(messages[0].reason).toMatch(
      /`@if` of line 1 ended with that container.*`@let\(channel=\{/
    )
  }
)

test.each([
  ['Welcome to @farm today', ['malformed-call 1:12']],
  ['\\@farm and *@user.name*, at @farm.', ['malformed-call 1:13', 'malformed-call 1:29']],
  ['<p @farm="a">Hi @user.name there</p>', ['malformed-call 1:17']],
  ['@let(a="1");\n\n# @a', ['malformed-call 3:3']],
  ['@barn @farmer @farm-shop ann@farm @farm/cli @farm() `@farm` @farm; @farm?; @docArgs', []]
])('a missing `;` in %j', (source, places) => {
  expect(placesOf(rendered(source).messages)).toEqual(places)
})

describe('a fence that is marked `emdd`', () => {
  const codeOf = (lines, info = 'sh emdd') =>
    String(rendered(`\`\`\`${info}\n${lines}\n\`\`\``, {to: 'markdown'}))

  test.each([
    ['@if(test={beta}):\nnpm i a@next\n@else:\nnpm i a\n@end;', 'npm i a@next\n'],
    [
      'a\n\n  @each(of={[1, 2]}):\n  <@item;> & @farm;\n  @if(test={item < 2}):\n\n  @end;\n  @end;\nb',
      'a\n\n  <1> & Elm\n\n  <2> & Elm\nb\n'
    ],
    [
      '@if(test={!beta}):\na\n@end;\n@js(expr="1");\n@if(test={beta}):\nb\n@end;',
      '@js(expr="1");\nb\n'
    ],
    ['@if(test={!beta}):\na\n@end;', '']
  ])('runs the containers in %j', (lines, code) =>
    expect(codeOf(lines)).toBe(`\`\`\`sh\n${code}\`\`\`\n`)
  )

  test.each(['sh', 'emdd', 'sh title="an emdd file"'])('is none with %j', (info) => {
    expect(codeOf('@if(test={beta}):\na\n@end;', info)).toContain('@if(test={beta}):\na\n@end;')
  })

  test('keeps the rest of its meta, in a loop too', () => {
    const source =
      '@each(of={[1, 2]}):\n```sh emdd title="@item;"\n@if(test={item == 1}):\none\n@end;\nall\n```\n@end;'
    expect(String(rendered(source, {to: 'markdown'}))).toBe(
      '```sh title="1"\none\nall\n```\n\n```sh title="2"\nall\n```\n'
    )
  })

  test.each([
    ['@if(test={1 +}):\n> a\n> @end;', 'invalid-expression', 16],
    ['@if(test={beta}):\n> a', 'unclosed-body', 3]
  ])('has its faults at their place: %j', (lines, ruleId, column) => {
    expect(() => rendered(`> \`\`\`sh emdd\n> ${lines}\n> \`\`\``)).toThrow(
      expect.objectContaining({ruleId, line: 2, column})
    )
  })
})

test.each([
  '::video{src="@farm;"}',
  ':video[a]{src="@farm;"}',
  ':::video{src="@farm;"}\na\n:::',
  '@if(test={beta}):\n::video{src="@farm;"}\n@end;'
])('the attribute of the directive %j is filled', async (source) => {
  const processor = unified().use([remarkParse, remarkDirective, [remarkEmdd, {variables}]])
  const tree = await processor.run(processor.parse(source), source)
  expect(JSON.stringify(tree)).toContain('"attributes":{"src":"Elm"}')
})

describe("code cannot change the caller's objects", () => {
  class Cart {
    items = [1]
    #owner = 'Ann'
    get owner() {
      return this.#owner
    }
    greet() {
      return `Hi ${this.#owner}`
    }
  }

  const create = () => ({
    list: [1],
    deep: {
      map: new Map([['a', [1]]]),
      set: new Set([1]),
      date: new Date(0),
      bytes: Buffer.from('a')
    },
    cart: new Cart()
  })
  const js = (code) => `@js(expr="${code}");`

  test.each([
    [`${js('vars.list.push(3)')} @list;`, '2 13'],
    [
      js(
        "vars.deep.map.get('a').push(2) + vars.deep.set.add(2).size + vars.deep.date.setTime(1) + vars.deep.bytes[0]++"
      ),
      '102'
    ],
    [
      js(
        '[vars.cart.items.push(2), vars.cart.extra = 1, vars.cart.owner, vars.cart.greet(), vars.cart.items].join()'
      ),
      '2,1,Ann,Hi Ann,1,2'
    ],
    [`@let(other={list});\n\n${js('vars.other.push(3)')}`, '2'],
    [`@docArgs(a={list});\n\n${js('docArgs.a.push(3)')}`, '2'],
    [
      `@template(name="t" args="a")\n\`\`\`\n${js('args.a.push(3)')}\n\`\`\`\n\n@weave(name="t" a={list});`,
      '2'
    ]
  ])('%j', (source, text) => {
    const given = create()
    expect(String(renderSync(source, {variables: given, to: 'text'})).trim()).toBe(text)
    expect(given).toStrictEqual(create())
  })
})
