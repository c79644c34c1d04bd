import {renderSync} from '@emdd/core'
import {definePlugin, md} from 'remark-emdd'
import {describe, expect, test} from 'vitest'

function markdownOf(source, options) {
  const file = renderSync(source, {to: 'markdown', ...options})
  expect(file.messages).toEqual([])
  return String(file)
}

describe('a block in a table cell', () => {
  const rowsOf = (given, options) => {
    const plugins = [definePlugin({name: 'give', transform: () => md(given)})]
    return markdownOf('| a | b |\n|-|-|\n| @give(); | c |', {plugins, ...options}).split('\n')
  }

  test.each([
    ['```\na | b\n```', '`a \\| b`'],
    [
      '```js\n*a* | <b>\n\n c\n```',
      '<pre><code class="language-js">&#42;a&#42; &#124; &lt;b&gt;&#10;&#10; c&#10;</code></pre>'
    ],
    ['*a*\n\nb\\\nc', '<p>*a*</p><p>b<br>c</p>'],
    ['3. a\n   - b', '<ol start="3"><li>a<ul><li>b</li></ul></li></ol>'],
    ['# a\n> b\n***', '<h1>a</h1><blockquote><p>b</p></blockquote><hr>'],
    ['|a|\n|-|\n|b|', '<table><tr><th>a</th></tr><tr><td>b</td></tr></table>'],
    ['<div>\na|b\n</div>', '<div>&#10;a&#124;b&#10;</div>']
  ])('%j stays in its row', (given, cell) => {
    expect(rowsOf(given).slice(2)).toEqual([`| ${cell} | c |`, ''])
  })

  test('leaves its definitions below the table', () => {
    expect(rowsOf('# [d]\n\n[d]: /e').slice(2)).toEqual(['| <h1>[d]</h1> | c |', '', '[d]: /e', ''])
  })

  test('is refused if it has no form on one line', () => {
    expect(() => rowsOf(':::a\nb\n:::', {preset: 'full'})).toThrow(
      expect.objectContaining({ruleId: 'invalid-result', line: 3})
    )
  })
})

test.each([
  ['## <a id="setup"></a>Setup\n## Setup', ['#setup', '#setup-1'], ''],
  ['<a id="setup"></a>\n\n## Setup', ['#setup'], ''],
  ['<p id="setup">a</p>\n\n## Setup', ['#setup-1'], '## <a id="setup-1"></a>Setup'],
  ['<h2 id="b">A</h2>\n\n## A', ['#b', '#a-1'], ''],
  ['## ?', ['#-1'], '## <a id="-1"></a>?']
])('the links of `toc` work in the output of %j', (source, links, heading) => {
  const output = markdownOf(`@toc();\n\n${source}`)
  expect(output.match(/(?<=href=")[^"]*/g)).toEqual(links)
  expect(output).toContain(heading)
})

describe.each([{}, {enable: ['math']}, {engine: 'micromark'}])('math with %j', (options) => {
  test.each([
    String.raw`$\sum_{i=1}^n x_i$ and $\{a\}$`,
    String.raw`$a^*$, $b^*$ and ($[c] <d & \\ \, \$ e$)`,
    'a $$b_{c} * \\{$$ and $`\\{d\\}`$',
    '$$\n\\{a\\}_{b} \\\\\n+ c_{d}\n=\n  * e\n$$',
    '> - $$\n>   \\{a\\}\n>   + b\n>   $$',
    '$$\\{a\\} \\\\\nb$$',
    '# $\\{a\\}$\n\n| $\\|b\\|$ |\n| ------- |',
    '\\$a\\$'
  ])('%j keeps its source', (source) => {
    expect(markdownOf(source, options)).toBe(`${source}\n`)
  })

  test('so does a block right under text', () => {
    expect(markdownOf('a\n$$\n\\{b\\}\n$$', options)).toContain('\n$$\n\\{b\\}\n$$\n')
  })
})

test('dollars that are no math hide no markup, call or value', () => {
  const options = {variables: {v: '*'}}
  expect(markdownOf('$5, __a__ and $6', options)).toBe('$5, **a** and $6\n')
  expect(markdownOf('$a @v; b$\n\n$$\n@js(expr="1");\n$$\n\n$$\n\n* c', options)).toBe(
    '$a \\* b$\n\n$$\n1\n$$\n\n$$\n\n- c\n'
  )
  expect(markdownOf('$<b>$', {html: false})).toBe('$\\<b>$\n')
})
