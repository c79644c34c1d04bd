import {type Call, type Doc, definePlugin, type Markup} from '../api/index.js'
import {refuse} from './refuse.js'

type Children = NonNullable<Call['children']>

export const slot = definePlugin({
  name: 'slot',
  description: 'Within a `weave`, gives its content to the template under a name',
  children: 'only',
  commonName: true,
  body: 'none',
  parameters: {name: {type: 'string', required: true, description: 'The name of the value'}},
  transform: refuseStray,
  check: refuseStray
})

/** `weave` takes its own slots out of its children, so they never run. */
function refuseStray({name}: Call<object>, doc: Doc): never {
  if (name !== 'slot')
    refuse(doc, `\`@${name}\` is no slot, as \`@weave\` finds those by the name \`slot\`.`)
  return refuse(
    doc,
    '`@slot` has to stand directly within `@weave(…):`, or within the call of a template. A condition goes inside the slot.'
  )
}

/** The content of a call as values for a template: `children`, and each slot. */
export function contentValues(
  {children, args}: Call<object>,
  template: string,
  doc: Doc
): Record<string, Markup> {
  if (!children) return {}
  const {body} = doc.templates.get(template)
  const values = new Map<string, Markup>()
  const declarations: Children = []
  const rest: Children = []

  function add(name: string, nodes: Children): void {
    if (values.has(name) || Object.hasOwn(args, name))
      refuse(doc, `The template \`${template}\` is given \`${name}\` more than once. Keep one.`)

    if (!body.includes(name)) {
      const reason = `The template \`${template}\` has no \`@${name};\`, so this content is left out.`
      doc.warn(reason, {ruleId: 'missing-value'})
    }

    values.set(name, doc.resolve(nodes))
  }

  for (const node of children) {
    if (node.type === 'emddContainer' && node.name === 'slot') {
      const {name, ...others} = node.args
      if (name === undefined || node.expressions || Object.keys(others).length > 0)
        refuse(doc, '`@slot` takes one argument, which is written out: `name="…"`.')
      // A slot is placed apart from what stands above it, and has to see those variables too.
      add(name, [...declarations, ...node.children])
    } else {
      if (node.type === 'emddBlock' && ['let', 'data'].includes(node.name)) declarations.push(node)
      rest.push(node)
    }
  }

  if (rest.length > declarations.length) add('children', rest)
  return Object.fromEntries(values)
}
