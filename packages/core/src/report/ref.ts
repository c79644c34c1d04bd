import type {Link} from 'mdast'
import {definePlugin, wording} from 'remark-emdd'
import {givenAny, refuse} from './form.js'
import {labelsIn} from './labels.js'

export const ref = definePlugin({
  name: 'ref',
  description: 'Links to a figure, an equation or a heading, with its number or its text',
  phase: 'post',
  body: 'none',
  commonName: givenAny('to'),
  parameters: {to: {type: 'string', required: true, description: 'Such as `#totals`'}},
  transform({args: {to}}, doc): Link {
    if (!to.startsWith('#'))
      refuse(
        doc,
        'to',
        `\`to\` is an id in this document, such as \`#totals\`, and not \`${to}\`. Only in a site can it lead to another page.`
      )
    const labels = labelsIn(doc.tree)
    const id = to.slice(1)
    const known = labels.has(id)
      ? labels
      : new Map([...doc.headings().map(({id, text}) => [id, text] as const), ...labels])
    const value = known.get(id)

    if (value === undefined) {
      const reason = `\`${to}\` leads nowhere: no figure, equation or heading has that id.${wording.didYouMean(id, known.keys())}`
      doc.warn(reason, {ruleId: 'broken-link', argument: 'to'})
    }

    return {type: 'link', url: to, children: [{type: 'text', value: value ?? to}]}
  }
})
