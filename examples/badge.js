import {definePlugin, html} from 'emdd'

export default definePlugin({
  name: 'badge',
  parameters: {label: {type: 'string', required: true}, count: {type: 'number', default: 0}},
  transform: ({args}) => html`<span class="badge">${args.label}: ${args.count}</span>`
})
