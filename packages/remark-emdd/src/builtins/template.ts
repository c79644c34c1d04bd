import {type Call, type Doc, definePlugin} from '../api/index.js'
import {refuse} from './refuse.js'

interface Args {
  name: string
  args: string
  format: 'html' | 'markdown'
}

export const template = definePlugin({
  name: 'template',
  description: 'Declares a template, for `weave` to fill',
  phase: 'pre',
  body: 'code',
  parameters: {
    name: {type: 'string', required: true, description: 'What `weave` calls it'},
    args: {
      type: 'string',
      default: '',
      description: 'The names of its values, such as `title lead?`'
    },
    format: {
      type: ['html', 'markdown'],
      default: 'html',
      description: 'What its body is written in'
    }
  },
  transform: declare,
  check: declare
})

function declare({args: {name, args, format}, body}: Call<Args>, doc: Doc): void {
  if (body === null)
    refuse(doc, '`@template` needs a body. Put a code fence on the next line, in place of the `;`.')
  doc.templates.declare(name, {body, args, format})
}
