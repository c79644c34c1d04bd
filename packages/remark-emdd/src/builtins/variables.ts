import {type Call, type Doc, definePlugin, text} from '../api/index.js'
import {refuse} from './refuse.js'

export const declare = definePlugin({
  name: 'let',
  description: 'Declares variables, from here to the end of the container or the file',
  body: 'none',
  commonName: true,
  declares: ({args, expressions}) => Object.keys({...args, ...expressions}),
  transform: ({args}, doc) => doc.declare(args),
  check: ({args}, doc) => doc.declare(args)
})

export const print = definePlugin({
  name: 'print',
  description: 'Puts in the value of an expression, as text',
  body: 'none',
  commonName: true,
  parameters: {value: {type: 'any', required: true, description: 'What to print'}},
  transform: toText,
  check: toText
})

function toText({args: {value}, node}: Call<{value: unknown}>, doc: Doc): unknown {
  const source = node.expressions?.value?.trim()

  if (Number.isNaN(value)) {
    const reason = `\`${source}\` calculates with something that is no number, and prints \`NaN\`.`
    doc.warn(reason, {ruleId: 'missing-value', argument: 'value'})
  }

  if (value !== undefined && value !== null) return text(doc.spell(value, 'value'))
  doc.warn(
    `\`${source}\` has no value, so nothing is printed. If it may be missing, add \`?? ''\`.`,
    {
      ruleId: 'missing-value',
      argument: 'value'
    }
  )
  return undefined
}

/** Refuse a name that no placeholder could write. */
export function checkName(call: Call<object>, argument: string, name: string, doc: Doc): void {
  if (/^[A-Za-z_][\w-]*$/.test(name)) return
  refuse(
    doc,
    `\`${name}\` cannot name a variable, in \`${argument}\` of \`@${call.name}\`. A name has letters, digits and \`_\`, and starts with no digit.`
  )
}
