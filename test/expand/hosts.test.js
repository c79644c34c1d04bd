import {join} from 'node:path'
import emdd from 'emdd/markdown-it'
import remarkEmdd from 'emdd/remark'
import markdownIt from 'markdown-it'
import {fromMarkdown} from 'mdast-util-from-markdown'
import remarkParse from 'remark-parse'
import {unified} from 'unified'
import {expect, onTestFinished, test, vi} from 'vitest'
import {cwd, write} from '../support/command.js'

const hidden = '@if(test={false}):\nHidden\n@end;'

test.each([
  hidden,
  `> - ${hidden.replaceAll('\n', '\n>   ')}`,
  '@if(test={false}):\n\n# Hidden\n\n@end;',
  '# A @js(expr="1");'
])('the plugin refuses a tree of %j that was parsed without its syntax', async (source) => {
  const processor = unified().use(remarkParse).use(remarkEmdd)
  const refusal = {fatal: true, reason: expect.stringContaining("{to: 'expanded'}")}
  await expect(processor.run(fromMarkdown(source), source)).rejects.toMatchObject(refusal)
  await expect(processor.run(fromMarkdown(source))).rejects.toMatchObject(refusal)
  await expect(
    unified().use(remarkEmdd).use(remarkParse).run(fromMarkdown(source), source)
  ).rejects.toMatchObject(refusal)
})

test('it does so with no positions too', async () => {
  const tree = JSON.parse(
    JSON.stringify(fromMarkdown(hidden), (key, it) => (key === 'position' ? undefined : it))
  )
  await expect(unified().use(remarkEmdd).run(tree)).rejects.toMatchObject({fatal: true})
})

test.each([
  '\\@js(expr="1"); `@js(expr="1");` <code>@js(expr="1");</code>',
  'Blade has @print(x); too',
  '\\@if(test={a}):\nb\n\\@end;'
])('it takes any tree of %j, which has no call', async (source) => {
  const processor = unified().use(remarkEmdd)
  for (const file of [source, undefined])
    expect(await processor.run(fromMarkdown(source), file)).toEqual(fromMarkdown(source))
})

test('markdown-it gets the expanded text, with the front matter and the lines of its file', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const body = `@docArgs.v; @docArgs.host; @url;\n\n${hidden}\n\n@include(src="part.md");\n\n@tocc();`
  write('page.md', `---\nv: 1.10\n---\n\n${body}`)
  write('part.md', '# Part')
  const md = markdownIt({linkify: true}).use(emdd, {variables: {url: 'https://a.example'}})
  const env = {path: join(cwd, 'page.md'), frontmatter: {v: 1.1, host: 'own'}, includes: []}
  expect(md.render(body, env)).toBe(
    '<p>1.10 own https://a.example</p>\n<h1>Part</h1>\n<p>@tocc();</p>\n'
  )
  expect(env.includes).toEqual([join(cwd, 'part.md')])
  md.render(body, env)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/page\.md:13:1: .*unknown-plugin/)]])
  expect(() => md.render('\n@weave();')).toThrow(/^2:1: .*invalid-argument/)
})
