import {createRequire} from 'node:module'
import {escapeHtml} from '@emdd/html'
import {Fault} from '@emdd/messages'
import {definePlugin, html, type Options} from 'remark-emdd'
import {stateOf} from '../pages/state.js'

const require = createRequire(import.meta.url)

// They are inline because a site may have no stylesheet for them.
const styles = {row: 'display:flex;align-items:center;gap:1em', formula: 'flex:1;overflow-x:auto'}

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
    const start = `<div class="equation"${id} style="${styles.row}">`
    return html`${html(start)}<div style="${styles.formula}">${formula}</div><span class="equation-number">${number}</span></div>`
  }
})

export function allowingEquations(schema: Options['sanitize']): Options['sanitize'] {
  const div = [
    ...(schema?.attributes?.div ?? []),
    ['style', ...Object.values(styles)] as [string, ...string[]]
  ]
  return {...schema, attributes: {...schema?.attributes, div}}
}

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
