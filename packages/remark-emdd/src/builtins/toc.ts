import {type Call, type Doc, definePlugin, html, type Markup} from '../api/index.js'
import {refuse} from './refuse.js'

export const toc = definePlugin({
  name: 'toc',
  description: 'Puts in a table of contents',
  phase: 'post',
  body: 'none',
  parameters: {
    exclude: {type: 'string', default: '', description: 'The levels to leave out, such as `h1 h3`'}
  },
  transform: toList,
  check: toList
})

function toList({args}: Call<{exclude: string}>, doc: Doc): Markup {
  const excluded = (args.exclude.match(/[^\s,]+/g) ?? []).map((level) => depthOf(level, doc))
  const entries = doc.headings().filter(({depth}) => !excluded.includes(depth))
  return html`<ul class="toc">${toItems(entries)}</ul>`
}

function depthOf(level: string, doc: Doc): number {
  if (/^h[1-6]$/i.test(level)) return Number(level[1])
  return refuse(doc, `\`${level}\` is no heading level. Write levels such as \`exclude="h1 h3"\`.`)
}

/** Each heading holds the deeper ones that follow it. */
function toItems(entries: ReturnType<Doc['headings']>): Markup[] {
  const items: Markup[] = []

  for (let index = 0, entry = entries[0]; entry; entry = entries[index]) {
    const {depth, id, text} = entry
    const start = ++index
    while ((entries[index]?.depth ?? 0) > depth) index++
    const nested = index > start ? html`<ul>${toItems(entries.slice(start, index))}</ul>` : ''
    items.push(html`<li class="h${depth}-toc"><a href="#${id}">${text}</a>${nested}</li>`)
  }

  return items
}
