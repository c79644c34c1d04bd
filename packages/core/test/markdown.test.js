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
