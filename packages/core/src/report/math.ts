import {type Call, type Doc, definePlugin, html} from 'remark-emdd'
import {modules} from '#modules'
import {faultOfFormula} from '../steps/math-bounds.js'
import {nextLabel} from './labels.js'
import {onceLoaded} from './once-loaded.js'

// They are inline because a page may have no stylesheet for them.
const styles = {row: 'display:flex;align-items:center;gap:1em', formula: 'flex:1;overflow-x:auto'}
const needed = {
  attributes: {div: [['style', ...Object.values(styles)] as [string, ...string[]]], math: ['xmlns']}
}

export const math = definePlugin({
  name: 'math',
  description: 'Typesets a numbered equation',
  commonName: (node) =>
    'label' in {...node.args, ...node.expressions} ||
    (Object.keys(node.args).length === 0 && node.type === 'emddBlock' && node.value !== null),
  parameters: {label: {type: 'string', description: 'The id by which `ref` finds it'}},
  transform: toEquation,
  check: toEquation
})

function toEquation(
  {args: {label}, body, node}: Call<{label: string | undefined}>,
  doc: Doc
): unknown {
  if (body === null)
    return doc.fail('`@math` needs a body. Put the formula in a code fence on the next line.', {
      ruleId: 'invalid-argument'
    })
  const number = nextLabel(doc, 'equation', ['label', label], (it) => `(${it})`)
  const start =
    label === undefined
      ? html`<div class="equation" style="${styles.row}">`
      : html`<div class="equation" id="${label}" style="${styles.row}">`
  const isTrusted = doc.trust === 'full'
  const fail = (reason: string, cause?: unknown) =>
    doc.fail(reason, {ruleId: 'invalid-data', cause, place: node.data?.bodyStart})
  const fault = faultOfFormula(body, isTrusted)
  if (fault) fail(fault)
  doc.allow(needed)

  return onceLoaded(modules.tex, ({renderToString}) => {
    try {
      // As MathML, which browsers draw with no stylesheet or font from anywhere.
      const formula = renderToString(body, {
        displayMode: true,
        output: 'mathml',
        strict: 'ignore',
        ...(!isTrusted && {maxSize: 20, maxExpand: 100})
      })
      return html`${start}<div style="${styles.formula}">${html(formula)}</div><span class="equation-number">${number}</span></div>`
    } catch (cause) {
      return fail(cause instanceof Error ? cause.message : String(cause), cause)
    }
  })
}
