import {type Call, type Doc, definePlugin, html, type Markup} from '../api/index.js'
import {refuse} from './refuse.js'

export const toc = definePlugin({
  name: 'toc',
  description: 'Puts in a table of contents',
  phase: 'post',
  body: 'none',
  parameters: {
    exclude: {type: 'string', default: '', description: 'The levels to leave out, such as `h1 h3`'},
    omit: {
      type: 'string',
      default: '',
      description: 'The text of a heading to leave out, such as `Contents`'
    }
  },
  transform: toList,
  check: toList
})

function toList({args}: Call<{exclude: string; omit: string}>, doc: Doc): Markup {
  const excluded = (args.exclude.match(/[^\s,]+/g) ?? []).map((level) => depthOf(level, doc))
  const entries = doc
    .headings()
    .filter(
      ({depth, text}) => !excluded.includes(depth) && !(args.omit && text.trim() === args.omit)
    )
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
    const {depth, id, text, spans} = entry
    const label = spans?.map((it) => (it.isCode ? html`<code>${it.text}</code>` : it.text)) ?? text
    const start = ++index
    while ((entries[index]?.depth ?? 0) > depth) index++
    const nested = index > start ? html`<ul>${toItems(entries.slice(start, index))}</ul>` : ''
    items.push(html`<li class="h${depth}-toc"><a href="#${id}">${label}</a>${nested}</li>`)
  }

  return items
}
