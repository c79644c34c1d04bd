import {type Call, type Doc, definePlugin, md, text} from 'remark-emdd'
import {givenAny} from './form.js'
import {columnOf, rowsOf, textOf} from './rows.js'

export const links = definePlugin({
  name: 'links',
  description: 'Puts in a link for each item of a list, within a sentence or a cell',
  body: 'none',
  commonName: givenAny('of'),
  parameters: {
    of: {type: 'any', required: true, description: 'The items'},
    label: {type: 'string', default: 'title', description: "The member with a link's text"},
    url: {type: 'string', default: 'url', description: 'The member with its address'},
    separator: {type: 'string', default: ', ', description: 'What stands between two links'},
    last: {type: 'string', description: 'What stands before the last one, such as ` and `'}
  },
  transform: toLinks,
  check: toLinks
})

function toLinks(
  call: Call<{
    of: unknown
    label: string
    url: string
    separator: string
    last: string | undefined
  }>,
  doc: Doc
): unknown {
  const {label, url, separator, last = separator} = call.args
  const rows = rowsOf(call, doc)
  const urls = columnOf(rows, url, doc)

  const parts = columnOf(rows, label, doc).map((it, index) => [
    text(index === 0 ? '' : index === rows.length - 1 ? last : separator),
    urls[index] ? md`[${textOf(it)}](${urls[index]})` : text(textOf(it))
  ])
  return md`${parts}`
}
