import {createRequire} from 'node:module'
import {type Call, type Doc, definePlugin, html, type Options} from 'remark-emdd'
import {stateOf} from './state.js'

const require = createRequire(import.meta.url)

// They are inline because a site may have no stylesheet for them.
const styles = {row: 'display:flex;align-items:center;gap:1em', formula: 'flex:1;overflow-x:auto'}
const ruleId = 'invalid-argument'

export const math = definePlugin({
  name: 'math',
  description: 'Typesets a numbered equation',
  parameters: {label: {type: 'string', description: 'The id by which `ref` finds it'}},
  transform(call, doc) {
    const {label} = call.args
    const {equations} = stateOf(doc)
    const tex = formulaOf(call, doc)
    if (label !== undefined && equations.includes(label))
      doc.fail(`Another equation has the label \`${label}\`. Rename one.`, {ruleId})

    const number = numberOf(equations.push(label) - 1)
    const start =
      label === undefined
        ? html`<div class="equation" style="${styles.row}">`
        : html`<div class="equation" id="${label}" style="${styles.row}">`
    return html`${start}<div style="${styles.formula}">${html(typeset(tex, call, doc))}</div><span class="equation-number">${number}</span></div>`
  },
  check(call, doc) {
    typeset(formulaOf(call, doc), call, doc)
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

function formulaOf({args: {label}, body}: Call<{label: string | undefined}>, doc: Doc): string {
  if (body === null)
    doc.fail('`@math` needs a body. Put the formula in a code fence on the next line.', {ruleId})
  if (label !== undefined && !/^\S+$/.test(label))
    doc.fail('A label is an id, and cannot be empty or hold spaces.', {ruleId})
  return body
}

/** As MathML, which browsers draw with no stylesheet or font from anywhere. */
function typeset(tex: string, {node}: Call<unknown>, doc: Doc): string {
  const katex: typeof import('katex') = require('katex')

  try {
    return katex.renderToString(tex, {displayMode: true, output: 'mathml', strict: 'ignore'})
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause)
    return doc.fail(reason, {ruleId: 'invalid-data', cause, place: node.data?.bodyStart})
  }
}
