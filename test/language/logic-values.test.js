import {render} from 'emdd'
import fc from 'fast-check'
import {parseFragment} from 'parse5'
import {expect, test} from 'vitest'
import {dangersIn} from '../support/danger.js'
import {plainPipeline} from '../support/pipelines.js'
import {rounds} from '../support/rounds.js'
import {fenced} from '../support/site.js'

const pieces =
  `* _ ** \` ~~ [ ] ( ) ![ < > </ <b> <script> </script> <!-- --> " ' & &amp; &#64; \\ | # - 1. = : ; @
  @end; @v; @secret; @js(expr="context.ran=1"); @if(test={true}): javascript: JaVa script: data:text/html, onload=
  https://a.b www.a.b a@b.c { } $ %`
    .split(/\s+/)
    .concat(' ', '\t', '\n', '\n\n', '\r', '\n```\n', '\n    ', '\n---\n')
const values = fc.array(fc.constantFrom(...pieces), {maxLength: 6}).map((it) => `x${it.join('')}x`)
const urls = fc.array(fc.constantFrom(...pieces), {maxLength: 4}).map((it) => it.join(''))

const places = [
  'A @v; *@v;* v@o.v; @print(value={v});',
  '@v;',
  '# @v;',
  '- @v;\n- b',
  '> @v;',
  '[@v;](@u; "@v;") ![@v;](@u;) [a](@u;@u;) [r]\n\n[r]: @u;',
  'https://a.b/@v; <https://a.b/@v;>',
  '`@v;`\n\n```\n@v;\n```',
  '<div title="@v;" class=@v; id=\'@v;\'>@v;<a href="@u;">a</a><!-- @v; --><textarea>@v;</textarea></div>',
  'A <a href="@u;" title="@v;">b</a>',
  '| a |\n| - |\n| @v; |\n@each(of={[v]}):\n| @item; |\n@end;',
  '@each(of={entries(o)}):\n- @item.value;\n@end;',
  '@lit(value="<i title=\'@v;\'>@v;</i>");\n\n@lit(value={v});',
  '@let(a="@v;" b={`${v}`});\n\nA @a; @b;',
  `${fenced('template(name="t" args="a b")', '<a href="@b;" title="@a;">@a;@v;</a>@children;')}\n@weave(name="t" a={v} b={u}):\n@v;\n@end;`,
  `${fenced('template(name="m" args="a b" format="markdown")', '[@a;](@b;) @v;')}\n@weave(name="m" a="@v;" b="@u;");`,
  `${fenced('data(name="d")', 'a: "@v;"', 'yaml')}\nA @d.a;`
]

const pipelines = {
  processor: (source, variables) => render(source, {variables}),
  plain: (source, variables) => plainPipeline({raw: true, options: {variables}}).process(source)
}

/** Each element with the names of its attributes, in their nesting. */
function shapeOf({tagName = '', attrs = [], childNodes = []}) {
  const inner = childNodes.filter((it) => it.tagName).map(shapeOf)
  return `${tagName}[${attrs.map(({name}) => name)}](${inner})`
}

test.each(Object.keys(pipelines))(
  'no value becomes markup, a call or an unsafe URL: %s',
  async (name) => {
    const outputOf = async (source, v, u) =>
      String(await pipelines[name](source, {v, u, o: {v}, secret: 'SECRET'}))
    const shapes = new Map()
    for (const source of places)
      shapes.set(source, shapeOf(parseFragment(await outputOf(source, 'x', 'x'))))

    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...places), values, urls, async (source, v, u) => {
        const output = await outputOf(source, v, u)
        expect(shapeOf(parseFragment(output))).toBe(shapes.get(source))
        expect(dangersIn(output)).toEqual([])
        expect(output).not.toContain('SECRET')
        if (v.includes('@js(')) expect(output).toContain('js(')
      }),
      rounds(3000)
    )
  }
)

test.each(['`@v;`', '# `@v;`', '| `@v;` |\n| - |', '[a](b "@v;")', '[r]\n\n[r]: a "@v;"'])(
  'the line ends of a value break nothing in the Markdown that is written for %j',
  async (source) => {
    const shape = async (...given) => shapeOf(parseFragment(String(await render(...given))))

    for (const gap of ['\n', '\n\n', '\r\r', '\r\n \r\n', '\n# ']) {
      const variables = {v: `x${gap}<b>b</b> @lit(value='<hr>');${gap}x`}
      const written = String(await render(source, {variables, to: 'markdown'}))
      expect(await shape(written)).toBe(await shape(source, {variables}))
    }
  }
)
