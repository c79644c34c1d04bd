import {renderSync} from '@emdd/core'
import {HtmlValidate} from 'html-validate'
import {parse} from 'parse5'
import {expect, test} from 'vitest'

const page = (source) => String(renderSync(source, {to: 'html5'}))
const withArguments = (data, rest = '') => `@docArgs()\n~~~\n${JSON.stringify(data)}\n~~~\n${rest}`
const nodesOf = (node) => [node, ...(node.childNodes ?? []).flatMap(nodesOf)]

const full = {
  title: 'A',
  lang: 'fr',
  description: 'B',
  meta: {author: 'C', keywords: ['d', 'e'], 'og:title': 'F'},
  links: ['a.css', {href: 'b.css', media: 'print'}, {rel: 'icon', href: 'c.png'}],
  scripts: ['a.js', {src: 'b.js', type: 'module', async: true}]
}

test("a page takes its parts from the document's arguments", () => {
  expect(page(withArguments(full, '# G'))).toBe(`<!doctype html>
<html lang="fr">
<head>
<meta charset="utf-8">
<title>A</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="B">
<meta name="author" content="C">
<meta name="keywords" content="d, e">
<meta property="og:title" content="F">
<link rel="stylesheet" href="a.css">
<link rel="stylesheet" href="b.css" media="print">
<link rel="icon" href="c.png">
</head>
<body>
<h1>G</h1>
<script src="a.js"></script>
<script src="b.js" type="module" async></script>
</body>
</html>
`)
})

test.each(['', withArguments(full, '# A\n\n@toc();\n\n## !\n\n## !\n\nb @lit(value="<p>c</p>");')])(
  'a page is valid HTML',
  async (source) => {
    const validator = new HtmlValidate({extends: ['html-validate:standard']})
    const report = await validator.validateString(page(source))
    expect(report.results.flatMap(({messages}) => messages)).toEqual([])
    expect((await validator.validateString(page('<p><div></p>'))).valid).toBe(false)
  }
)

test.each([
  ['a\n\n## *B* &amp; <i>@js(expr="1");</i>\n\n# C', 'B &#x26; 1'],
  ['@lit(value="<header><h1>A</h1></header>");', 'A'],
  ['<h1 align="center">\n  A\n</h1>\n\n# B', 'A'],
  ['---\ntitle: 2026\n---\n# B', '2026'],
  ['a[^n]\n\n[^n]: b', 'Untitled'],
  ['# A[^n]\n\n[^n]: b', 'A'],
  [{path: 'notes.md', value: 'a'}, 'notes']
])('the title of %j is %s', (source, title) => {
  expect(page(source)).toContain(`<title>${title}</title>`)
})

test('every argument is escaped', () => {
  const v = '"\'></title><script>&amp;'
  const data = {title: v, lang: v, description: v, meta: {[v]: v}, links: [v], scripts: v}
  const nodes = nodesOf(parse(page(withArguments(data))))
  const values = nodes.flatMap((node) => [node.value, ...(node.attrs ?? []).map((it) => it.value)])

  expect(nodes.flatMap((node) => node.tagName ?? []).join(' ')).toBe(
    'html head meta title meta meta meta link body script'
  )
  expect(values.filter((value) => value === v)).toHaveLength(7)
})

test('a list of meta elements may replace the defaults, but not the encoding', () => {
  const output = page(withArguments({meta: [{name: 'viewport', content: 'a'}, {charset: 'b'}]}))
  expect(output.match(/<meta.*>/g)).toEqual([
    '<meta charset="utf-8">',
    '<meta name="viewport" content="a">'
  ])
})

test.each([{title: {}}, {meta: 'a'}, {meta: {a: {}}}, {links: [1]}, {scripts: [{'a b': 'c'}]}])(
  '%j is an error at its call',
  (data) => {
    expect(() => page(`\n\n${withArguments(data)}`)).toThrow(
      expect.objectContaining({ruleId: 'invalid-data', line: 3})
    )
  }
)
