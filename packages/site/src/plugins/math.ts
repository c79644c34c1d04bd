import {createRequire} from 'node:module'
import {definePlugin, html} from 'remark-emdd'
import {escapeHtml, Fault} from 'remark-emdd/internal'
import {stateOf} from '../pages/state.js'

const require = createRequire(import.meta.url)

export const math = definePlugin({
  name: 'math',
  parameters: {label: {type: 'string'}},
  transform({args: {label}, body, node}, doc) {
    const {equations} = stateOf(doc)

    if (body === null)
      throw new Fault(
        'invalid-argument',
        '`@math` needs a body. Put the formula in a code fence on the next line.'
      )
    if (label !== undefined && !/^\S+$/.test(label))
      throw new Fault('invalid-argument', 'A label is an id, and cannot be empty or hold spaces.')
    if (label !== undefined && equations.includes(label))
      throw new Fault(
        'invalid-argument',
        `Another equation has the label \`${label}\`. Rename one.`
      )

    const number = numberOf(equations.push(label) - 1)
    const id = label === undefined ? '' : ` id="${escapeHtml(label)}"`
    const formula = html(typeset(body, node.data?.bodyStart))
    // The style is inline because a site may have no stylesheet for it.
    const start = `<div class="equation"${id} style="display:flex;align-items:center;gap:1em">`
    return html`${html(start)}<div style="flex:1;overflow-x:auto">${formula}</div><span class="equation-number">${number}</span></div>`
  }
})

export function numberOf(index: number): string {
  return `(${index + 1})`
}

/** As MathML, which browsers draw with no stylesheet or font from anywhere. */
function typeset(tex: string, place: Fault['details']['place']): string {
  const katex: typeof import('katex') = require('katex')

  try {
    return katex.renderToString(tex, {displayMode: true, output: 'mathml', strict: 'ignore'})
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause)
    throw new Fault('invalid-data', reason, {cause, place})
  }
}
