import {type Call, type Doc, definePlugin, wording} from '../api/index.js'
import {refuse} from './refuse.js'
import {checkName} from './variables.js'

interface Args {
  name: string
  src: string | undefined
  lang: string | undefined
  types: unknown
}

const languages = ['json', 'json5', 'yaml', 'yml', 'csv', 'tsv']

export const data = definePlugin({
  name: 'data',
  description: 'Declares a variable with the data of a file, or of the body',
  commonName: true,
  parameters: {
    name: {type: 'string', required: true, description: "The variable's name"},
    src: {type: 'string', description: 'The path, from the file that holds the call'},
    lang: {type: languages, description: 'By default the extension decides, or the fence'},
    types: {
      type: 'any',
      description: "For a table: `auto`, or each column's type, as in `{{price: 'number'}}`"
    }
  },
  declares: ({args}) => (args.name ? [args.name] : []),
  transform: read,
  check: read
})

function read(call: Call<Args>, doc: Doc): void {
  const {name, src, lang, types} = call.args
  const {body} = call
  checkName(call, 'name', name, doc)
  if (call.node.expressions?.name !== undefined)
    refuse(doc, 'The `name` of `@data` has to be written out, in quotes.')
  if (src === undefined ? body === null : body?.trim())
    refuse(doc, '`@data` needs either `src` or a body.')

  if (src === undefined) {
    doc.declare({[name]: doc.parseData(body ?? '', lang ?? call.lang, {types})})
    return
  }

  const language = lang ?? /\.(\w+)$/.exec(src)?.[1]?.toLowerCase().replace('jsonc', 'json5') ?? ''

  if (!languages.includes(language)) {
    const reason = `\`@data\` reads ${wording.list(languages)}, and cannot tell by its name that \`${src}\` is one of them. If it is, add \`lang="…"\`. If it is a spreadsheet, save it as CSV.`
    doc.fail(reason, {ruleId: 'invalid-argument', argument: 'src'})
  }

  doc.declare({[name]: doc.parseData(doc.readFile(src).value, language, {types})})
}
