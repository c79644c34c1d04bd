import {type Call, type Doc, definePlugin, wording} from '../api/index.js'

export const docArgs = definePlugin({
  name: 'docArgs',
  description: "Sets the document's arguments, such as its title",
  phase: 'pre',
  transform: add,
  check: add
})

export const docType = definePlugin({
  ...docArgs,
  name: 'docType',
  description: 'Another name for `docArgs`',
  parameters: undefined
})

function add({name, args, body, lang, node, included}: Call, doc: Doc): void {
  if (included) return
  const data = body === null ? {} : doc.parseData(body, lang)

  if (typeof data !== 'object' || Array.isArray(data)) {
    const reason = `The body of \`@${name}\` must be the members of an object, not ${wording.kindOf(data)}.`
    doc.fail(reason, {ruleId: 'invalid-data', place: node.data?.bodyStart})
  }

  // One after the other, as a copy would lose the spelling of numbers.
  doc.addDocArgs(args)
  if (data) doc.addDocArgs(data as Record<string, unknown>)
}
