import {definePlugin, html} from 'remark-emdd'

export const lineBreak = definePlugin({
  name: 'break',
  parameters: {},
  body: 'none',
  transform: () => html`<br>`
})
