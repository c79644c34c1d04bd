import {renderSync} from 'emdd'
import {repeat} from './workloads.js'

const fenced = (head, body) => `@${head}\n\`\`\`\n${body}\n\`\`\`\n\n`
const template = (format, body) =>
  `${fenced(`template(name="t" args="a" format="${format}")`, body)}@weave(name="t" a="b");`
const lit = '@lit(value="a");'

/** Documents that have one of emdd's own constructs this many times, most in ways that fail. */
export const constructs = {
  'unclosed heads in a line': (count) => '@js(a '.repeat(count),
  'unclosed heads in a paragraph': (count) => '@js(a\n'.repeat(count),
  'unclosed heads in blocks': (count) => '@js(a\n\n'.repeat(count),
  'open quotes in a line': (count) => '@js(a="b '.repeat(count),
  'open quotes in blocks': (count) => '@js(a="b\n\n'.repeat(count),
  'one open quote': (count) => `@js(a="${"b @js(c='d' \n\n".repeat(count)}`,
  'quotes that hold the next head': (count) => '@js(a=\'" b="\' c="\n\n'.repeat(count),
  'unclosed braces': (count) => '@js(){\n'.repeat(count),
  'unclosed braces in items': (count) => '- @js(){\n  a\n'.repeat(count),
  'heads without a fence': (count) => '@js()\n'.repeat(count),
  arguments: (count) => `@docArgs(${repeat(count, (n) => `a${n}="b"`, ' ')});`,
  'arguments on lines': (count) => `A @docArgs(${repeat(count, (n) => `a${n}="b"`, '\n')});`,
  'keys of YAML': (count) => `---\n${repeat(count, (n) => `a${n}: b`, '\n')}\n---`,
  'placeholders in HTML': (count) => template('html', '<a href="@a;">@a;</a> '.repeat(count)),
  'placeholders in Markdown': (count) => template('markdown', '@a; and @a;\n\n'.repeat(count)),
  'placeholders and calls in a line': (count) => template('html', `@a; ${lit} `.repeat(count)),
  'fenced calls in a template': (count) => template('html', '@lit()\n~~~\na\n~~~\n'.repeat(count)),
  'calls in a line': (count) => `A ${lit}`.repeat(count),
  'calls in a line, with pipes': (count) => 'A @lit(value="|");'.repeat(count),
  'calls after a bracket': (count) => `[a] ${`${lit} `.repeat(count)}`,
  'calls in raw HTML': (count) => `<div>\n${`<b title='${lit}'>${lit}</b>\n`.repeat(count)}</div>`,
  'calls in a line of raw HTML': (count) => `- <div>\n  ${`${lit} `.repeat(count)}\n  </div>`,
  'unclosed heads in raw HTML': (count) => `<div>\n${'@js(a="b '.repeat(count)}</div>`,
  declarations: (count) => repeat(count, (n) => `@let(a${n}={${n}}); @a0; @b${n};`, '\n\n'),
  'variables in a paragraph': (count) =>
    `@let(a={{b: 1}});\n\n${'@a.b; v@a.b; \\@a; '.repeat(count)}`,
  'conditions in a list': (count) => '- a\n@if(test={true}):\n- b\n@end;\n'.repeat(count),
  'conditions in a table': (count) =>
    `| a |\n| - |\n${'@if(test={true}):\n| b |\n@end;\n| c |\n'.repeat(count)}`,
  'conditions in a template': (count) =>
    template('html', '@if(test={a}):\n<p>@a;</p>\n@end;\n'.repeat(count)),
  'unclosed containers in items': (count) => '- @if(test={true}):\n'.repeat(count),
  'unclosed expressions': (count) => '@print(value={[a '.repeat(count),
  'calls after open comments': (count) => `<div><!--\n\n-->\n\n${lit}\n\n`.repeat(count),
  'calls after comments that never end': (count) => `<div><!--\n\n${lit}\n\n`.repeat(count)
}

export function outputOrMessages(source, options) {
  try {
    return String(renderSync(source, options))
  } catch (error) {
    if (!error.messages) throw error
    return error.messages
  }
}
