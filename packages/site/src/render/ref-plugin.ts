import type {Link} from 'mdast'
import {definePlugin} from 'remark-emdd'
import {referenceTokenFor} from './references.js'
import {stateOf} from './state.js'

export const ref = definePlugin({
  name: 'ref',
  description: 'Links to a page, a heading, a figure or an equation, with its title or its number',
  body: 'none',
  parameters: {to: {type: 'string', required: true, description: 'Such as `page.md#id` or `#id`'}},
  transform({args: {to}, node, path = ''}, doc): Link {
    const {links, references} = stateOf(doc)
    const url = doc.resolveUrl(to)
    const target = links.targetOf(url)

    if (!target) {
      const reason = `\`to\` must lead to a page of this site, as \`page.md#id\` and \`#id\` do, not to \`${to}\`.`
      return doc.fail(reason, {ruleId: 'invalid-argument'})
    }

    if (node.position) links.notePlace(url, {file: path, place: node.position.start})
    const index = references.push({...target, written: to}) - 1
    return {type: 'link', url: to, children: [{type: 'text', value: referenceTokenFor(index)}]}
  }
})
