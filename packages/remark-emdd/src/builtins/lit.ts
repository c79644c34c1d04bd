import {Fault} from '@emdd/messages'
import {html} from '../api/markup.js'
import {definePlugin} from '../api/plugin.js'

export const lit = definePlugin({
  name: 'lit',
  body: 'markup',
  parameters: {value: {type: 'markup'}},
  transform({args, body}) {
    const markup = args.value ?? body

    if (markup === null || (args.value !== undefined && body?.trim())) {
      throw new Fault('invalid-argument', '`@lit` needs either a body or `value`.')
    }

    return html(markup)
  }
})
