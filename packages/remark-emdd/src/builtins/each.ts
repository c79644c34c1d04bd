import {type Call, type Doc, definePlugin, wording} from '../api/index.js'
import {refuse} from './refuse.js'
import {checkName} from './variables.js'

interface Args {
  of: unknown
  as: string
  index: string | undefined
}

export const each = definePlugin({
  name: 'each',
  description: 'Puts in its content once for each item of a list',
  children: 'only',
  commonName: true,
  body: 'none',
  parameters: {
    of: {type: 'any', required: true, description: 'The list'},
    as: {type: 'string', default: 'item', description: 'The name of the item'},
    index: {type: 'string', description: 'A name for its number, which counts from 1'}
  },
  transform: repeat,
  check: repeat
})

function repeat(call: Call<Args>, doc: Doc): unknown {
  const {children = [], otherwise} = call
  const {as, index} = call.args
  const items = call.args.of ?? []
  checkName(call, 'as', as, doc)
  if (index !== undefined) checkName(call, 'index', index, doc)
  if (index === as) refuse(doc, `\`as\` and \`index\` of \`@each\` are both \`${as}\`. Change one.`)

  if (!Array.isArray(items)) {
    const advice =
      typeof items === 'object'
        ? 'For the members of an object, write `of={entries(…)}`.'
        : typeof items === 'number'
          ? `To count, write \`of={range(1, ${items})}\`.`
          : 'Give a list in braces, such as `of={rows}` or `of={[1, 2]}`.'
    const reason = `\`@each\` needs a list, not ${wording.kindOf(items)}. ${advice}`
    return doc.fail(reason, {ruleId: 'invalid-argument', argument: 'of'})
  }

  if (items.length === 0) return otherwise && doc.resolve(otherwise)
  const spelt = doc.spell(items) as unknown[]

  return items.map((item: unknown, at) =>
    doc.resolve(children, {
      values: index === undefined ? {[as]: item} : {[as]: item, [index]: at + 1},
      spellings: {[as]: spelt[at]}
    })
  )
}
