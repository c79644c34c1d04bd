import fc from 'fast-check'
import rehypeRaw from 'rehype-raw'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import {describe, expect, test} from 'vitest'
import {rounds} from '../../../test/support/rounds.js'
import {fenced, messagesOf, toMdast, treeOf} from './pipeline.js'

const {seed, numRuns} = rounds(200)

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), {maxLength, size: 'max'}).map((items) => items.join(''))
const hostile = [
  ...'<>&"\'`*_~|\\[]()#-=!$ \t\n\r',
  ...['\n\n', '<b>', '</p>', '<!--', '-->', '&lt;', '&#60;', '@v;', '@v|raw;', '@js(expr="1");'],
  ...['```', '$&', 'www.a.b', 'a@b.c', '[r]', '[^n]', '    ', 'a', '😀']
]
// HTML has no way to write U+0000.
const anyString = fc
  .oneof(joined(hostile, 12), fc.string({unit: 'binary'}))
  .filter((value) => !value.includes('\0'))

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)]
const tagsOf = (tree) =>
  nodesOf(tree).flatMap((node) => (node.type === 'text' ? [] : (node.tagName ?? node.type)))
const textOf = (node) => node.value ?? node.children.map(textOf).join('')

const weave = (format, body) =>
  `${fenced(`@template(name="t" args="v" format="${format}")`, body)}@weave(name="t" argsSource="data");`
const tagged = (tag, body) =>
  fenced(
    '@js()',
    `return ${tag}\`${body.replaceAll('`', '\\`').replace('@v;', `\${context.data.v}`)}\``
  )

// Each has `{@v;}` where the value goes: the element's text, or the attribute that is named.
const places = [
  ['html', '<p>{@v;}</p>', 'p'],
  ['html', '<pre>{@v;}</pre>', 'pre'],
  ['html', '<textarea>{@v;}</textarea>', 'textarea'],
  ['html', '<p title="{@v;}"></p>', 'p', 'title'],
  ['html', "<p title='{@v;}'></p>", 'p', 'title'],
  ['html', '<p title={@v;}></p>', 'p', 'title'],
  ['markdown', '{@v;}', 'p'],
  ['markdown', '# {@v;}', 'h1'],
  ['markdown', '> - *{@v;}*', 'em'],
  ['markdown', '| {@v;} |\n| - |', 'th'],
  ['markdown', '[{@v;}](/u)', 'a'],
  ['markdown', '[a](/u "{@v;}")', 'a', 'title'],
  ['markdown', '![{@v;}](/u)', 'img', 'alt'],
  ['markdown', 'a <b title="{@v;}">c</b>', 'b', 'title'],
  ['markdown', 'a <b>{@v;}</b>', 'b'],
  ['markdown', '<div>{@v;}</div>', 'div'],
  ['markdown', 'a @lit(value="<b>{@v;}</b>");', 'b'],
  ['markdown', '@weave(name="inner" v="{@v;}");', 'i'],
  ['markdown', '```\n{@v;}\n```', 'code']
]

describe.each([
  ['woven', weave],
  ['interpolated', (format, body) => tagged(format === 'html' ? 'html' : 'md', body)]
])('any string that is %s comes out as that text and no element', (_, documentOf) => {
  test.each(places)('%s: %j', (format, body, tagName, attribute) => {
    const source = `${documentOf(format, body)}\n\n[r]: /u`
    const templates = {inner: {args: 'v', body: '<i>@v;</i>'}}
    const run = (v) => treeOf(toMdast({context: {data: {v}}, templates}).use(remarkRehype), source)
    const expectedTags = tagsOf(run('a'))

    fc.assert(
      fc.property(anyString, (value) => {
        const tree = run(value)
        const element = nodesOf(tree).find((node) => node.tagName === tagName)
        expect(tagsOf(tree)).toEqual(expectedTags)
        expect(attribute ? element.properties[attribute] : textOf(element)).toBe(
          tagName === 'code' ? `{${value}}\n` : `{${value}}`
        )
      }),
      {seed, numRuns}
    )
  })
})

test.each([
  'a @weave(name="t" argsSource="data"); b',
  '@weave(name="t" argsSource="data");',
  '| @weave(name="t" argsSource="data"); |\n| - |',
  '@js(expr="html`<div title=\'${context.data.v}\'>{${context.data.v}}</div>`");',
  '@js(expr="html`${context.data.v}<b></b>`");',
  '<div>{@js(expr="text(context.data.v)");}</div>'
])('a value stays text when %j is written as Markdown and read again', (source) => {
  const templates = {t: {args: 'v', body: '<b title="@v;">{@v;}</b>'}}
  const read = (markdown, options) => {
    const processor = toMdast(options).use(remarkRehype, {allowDangerousHtml: true}).use(rehypeRaw)
    return treeOf(processor, markdown)
  }
  // Markdown wraps inline HTML in a paragraph, and GFM makes a link of any address in its text.
  const seen = (tree) => ({
    tags: tagsOf(tree).filter((tag) => tag !== 'p' && tag !== 'a'),
    titles: nodesOf(tree).flatMap((node) => node.properties?.title ?? []),
    text: textOf(tree).replace(/\s/g, '')
  })

  fc.assert(
    fc.property(anyString, (v) => {
      const options = {context: {data: {v}}, templates}
      const markdown = String(toMdast(options).use(remarkStringify).processSync(source))
      expect(seen(read(markdown))).toEqual(seen(read(source, options)))
    }),
    {seed, numRuns}
  )
})

test("no document fails but with emdd's own messages, and none shows its inner marks", async () => {
  const pieces = [
    ...['@js(expr="1");', '@js(expr="md`<b>*a*`");', '@js(expr="\'<div>\'");', '@toc();', '@js('],
    ...['@lit(value="</div>");', '@weave(name="h" v="<");', '@weave(name="m" v="*");', '@v;'],
    ...['@lit()\n```\n<p>\n```', '@js(){\n}', '<div>', '</div>', '<i title="', '">', '<svg>'],
    ...['<table>', '<script>', '\n', '\n\n', '> ', '- ', '# ', '*', '[', '](u)', '`', 'a', ' ', '|']
  ]
  const markup = joined(pieces, 10)

  await fc.assert(
    fc.asyncProperty(markup, markup, markup, async (source, h, m) => {
      const leaf = (body) => body.replaceAll('@weave', '')
      const templates = {
        h: {args: 'v', body: leaf(h)},
        m: {args: 'v', body: m.replaceAll('"m"', '"h"'), format: 'markdown'}
      }
      const messages = await messagesOf(source, {templates})
      expect(messages.filter(({ruleId}) => ruleId === 'plugin-error')).toEqual([])
      if (messages.some(({fatal}) => fatal)) return
      const tree = treeOf(toMdast({templates}), source)
      expect(JSON.stringify(tree)).not.toMatch(/[a-z]{12}(\d|start|end|gap)|emdd(Block|Inline)/)
    }),
    {seed, numRuns: numRuns * 10}
  )
})
