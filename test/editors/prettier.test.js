import {render} from 'emdd'
import {format} from 'prettier'
import {describe, expect, test} from 'vitest'
import {normalise} from '../support/html.js'

const proseWraps = ['preserve', 'always', 'never']
const lines = (...all) => all.join('\n')
const blocks = (...all) => all.join('\n\n')
const rows = lines('| A |', '| - |', '@each(of={[1, 2]}):', '| r@item; |', '@end;', '| z |')
const computedRows = lines('| A |', '| - |', '@js(expr="`\\x7c r`");')

function pretty(source, options) {
  return format(source, {parser: 'markdown', embeddedLanguageFormatting: 'off', ...options})
}

/** The page with its warnings, or the error. Where prose is wrapped makes no difference. */
function outcomeOf(source) {
  return render(source, {variables: {a: 2, b: 3}}).then(
    (file) => ({
      html: normalise(String(file)).replaceAll('\n', ' '),
      warnings: file.messages.map(({ruleId}) => ruleId)
    }),
    ({ruleId}) => ({error: ruleId})
  )
}

/** The ways to write that docs/reference/editors.md advises, most of them beside the way that Prettier damages. */
const cases = [
  {
    name: 'a loop within a list',
    safe: blocks('1. First', '@each(of={[1, 2]}):', '1. No. @item;', '@end;', '1. Last'),
    gives: '<ol><li>First</li><li>No. 1</li><li>No. 2</li><li>Last</li></ol>',
    damaged: lines('1. First', '@each(of={[1, 2]}):', '1. No. @item;', '@end;', '1. Last')
  },
  {
    name: 'a loop within an item',
    safe: blocks('- x', '  @each(of={[1, 2]}):', '  - @item;', '  @end;'),
    gives: '<ul><li>1</li><li>2</li></ul>',
    damaged: lines('- x', '  @each(of={[1, 2]}):', '  - @item;', '  @end;')
  },
  {
    name: 'a quote in a branch',
    safe: blocks('@if(test={a}):', '> Yes', '@end;'),
    gives: '<blockquote><p>Yes</p></blockquote>',
    damaged: lines('@if(test={a}):', '> Yes', '@end;')
  },
  {
    name: 'a table in a branch',
    safe: blocks('@if(test={a}):', '| A |\n| - |\n| @a; |', '@end;'),
    gives: '<td>2</td>',
    damaged: lines('@if(test={a}):', '| A |\n| - |\n| @a; |', '@end;')
  },
  {
    name: 'rows from a loop',
    safe: rows,
    gives: '<tr><td>r1</td></tr><tr><td>r2</td></tr><tr><td>z</td></tr>'
  },
  {
    name: 'rows from a call that is no container',
    safe: lines('<!-- prettier-ignore -->', computedRows),
    gives: '<tr><td>r</td></tr>',
    damaged: computedRows
  },
  {name: 'emphasis around a path', safe: '@let(r={{n: 1}});\n\n*@r.n;*', gives: '<em>1</em>'},
  {
    name: 'prose in a chain of branches',
    safe: blocks('@if(test={a > b}):', 'One', '@else(test={a}):', 'Two', '@else:', 'No', '@end;'),
    gives: '<p>Two</p>',
    damaged: lines('@if(test={a > b}):', 'One', '@else:', 'Two', '@end;'),
    by: {proseWrap: 'never'}
  },
  {
    name: 'content and a slot',
    safe: blocks(
      '@template(name="t" args="foot")\n```html\n<div>@children;<hr>@foot;</div>\n```',
      '@weave(name="t"):',
      'Body',
      '@slot(name="foot"):',
      'Foot',
      '@end;',
      '@end;'
    ),
    gives: '<div><p>Body</p><hr><p>Foot</p></div>'
  },
  {
    name: 'a fenced call after prose',
    safe: blocks('Text', '@lit()\n```\n<hr>\n```'),
    gives: '<p>Text</p><hr>',
    damaged: lines('Text', '@lit()\n```\n<hr>\n```'),
    by: {proseWrap: 'always'}
  },
  {
    name: 'a product',
    safe: 'It is @print(value={a * b * 2});.',
    gives: 'It is 12.',
    damaged: 'It is @print(value={a *b* 2});.'
  },
  {
    name: 'text that looks like Markdown',
    safe: blocks('@data(name="d")\n```yaml\ntext: "*x*"\n```', '@d.text;'),
    gives: '<p>*x*</p>',
    damaged: blocks('@let(text="*x*");', '@text;')
  },
  {
    name: 'an expression over two lines',
    safe: blocks('@let(c={a +\n  b});', '@c;'),
    gives: '<p>5</p>',
    damaged: blocks('@let(c={a\n  + b});', '@c;')
  },
  {
    name: "an escaped placeholder in a link's title",
    safe: 'A <a href="/@a;" title="\\@a;">link</a>',
    gives: '<a href="/2" title="@a;">',
    damaged: 'A [link](/@a; "\\@a;")'
  },
  {
    name: 'rows in a Markdown template',
    safe: `@template(name="t" format="markdown")\n\`\`\`md\n${rows}\n\`\`\`\n\n@weave(name="t");`,
    gives: '<td>r2</td>',
    by: {embeddedLanguageFormatting: 'auto'},
    get damaged() {
      return this.safe.replace(rows, computedRows)
    }
  }
]

describe.each(cases)('$name', ({safe, gives, damaged, by}) => {
  test.each(proseWraps)('renders the same after Prettier, with proseWrap %s', async (proseWrap) => {
    const before = await outcomeOf(safe)
    expect(before).toEqual({html: expect.stringContaining(gives), warnings: []})
    expect(await outcomeOf(await pretty(safe, {proseWrap}))).toEqual(before)
  })

  if (damaged)
    test('is damaged if it is written the other way', async () => {
      const before = await outcomeOf(damaged)
      expect(before.warnings).toEqual([])
      expect(await outcomeOf(await pretty(damaged, by))).not.toEqual(before)
    })
})
