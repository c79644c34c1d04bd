import {definePlugin, html, render} from 'emdd'
import remarkParse from 'emdd/parse'
import remarkEmdd from 'emdd/remark'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'

const badge = definePlugin({
  name: 'badge',
  parameters: {
    label: {type: 'string', required: true},
    count: {type: 'number', default: 0},
    kind: {type: ['tip', 'warning']}
  },
  transform({args}) {
    args.kind satisfies 'tip' | 'warning' | undefined
    // @ts-expect-error: it is optional.
    args.kind satisfies string
    // @ts-expect-error: it is not declared.
    args.colour
    return html`<b>${args.label.toUpperCase()} ${args.count + 1}</b>`
  }
})

const page = await render('a @badge(label="new" count="1");', {plugins: [badge]})
page.data.dependencies satisfies string[] | undefined
console.log(String(page))

const markdown = unified()
  .use(remarkParse)
  .use(remarkEmdd, {plugins: [badge]})
  .use(remarkStringify)
  .processSync('b @badge(label="old");')
console.log(String(markdown))

// @ts-expect-error: it is no built-in.
await render('', {builtins: ['toc', 'inclde']}).catch(() => {})
const computed = {builtins: ['include']}
await render('', computed)
await render('', {builtins: ['include', 'toc']})
// @ts-expect-error: it is no format.
await render('', {to: 'pdf'}).catch(() => {})
