import {type Call, type Doc, definePlugin, html, type Markup} from '../api/index.js'
import {refuse} from './refuse.js'

export const lit = definePlugin({
  name: 'lit',
  description: 'Puts in HTML as it is written',
  body: 'markup',
  parameters: {value: {type: 'markup', description: 'The HTML, in place of a body'}},
  transform: toMarkup,
  check: toMarkup
})

function toMarkup({args, body}: Call<{value: string | undefined}>, doc: Doc): Markup {
  const markup = args.value ?? body
  if (markup === null || (args.value !== undefined && body?.trim()))
    refuse(doc, '`@lit` needs either a body or `value`.')
  return html(markup)
}
