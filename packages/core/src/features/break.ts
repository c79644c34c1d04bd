import {definePlugin, html} from 'remark-emdd'

export const lineBreak = definePlugin({
  name: 'break',
  description: 'Puts in a line break',
  parameters: {},
  body: 'none',
  transform: () => html`<br>`
})
