import {Fault} from '@emdd/messages'
import {definePlugin} from '../api/plugin.js'
import {siteOf} from '../resolve/run-call.js'
import {originOf} from '../services/fill-call.js'
import {declareTemplate} from '../state/declared-template.js'

export const template = definePlugin({
  name: 'template',
  phase: 'pre',
  body: 'code',
  parameters: {
    name: {type: 'string', required: true},
    args: {type: 'string', default: ''},
    format: {type: ['html', 'markdown'], default: 'html'}
  },
  transform({args: {name, args, format}, body}, doc) {
    if (body === null) {
      throw new Fault(
        'invalid-argument',
        '`@template` needs a body. Put a code fence on the next line, in place of the `;`.'
      )
    }

    const pending = siteOf(doc)
    pending.frame.resolution.templates.set(
      name,
      declareTemplate(name, {body, args, format}, originOf(pending, body))
    )
  }
})
