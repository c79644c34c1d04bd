import {Fault} from '@emdd/messages'
import {html, type Markup} from '../api/markup.js'
import {definePlugin} from '../api/plugin.js'
import {siteOf} from '../resolve/run-call.js'
import {type Entry, identifyHeadings} from '../services/headings.js'
import type {Resolution} from '../state/resolution.js'

const lastEntries = new WeakMap<Resolution, {calls: number; entries: Entry[]}>()

export const toc = definePlugin({
  name: 'toc',
  phase: 'post',
  body: 'none',
  parameters: {exclude: {type: 'string', default: ''}},
  transform({args}, doc) {
    const excluded = (args.exclude.match(/[^\s,]+/g) ?? []).map(readLevel)
    const entries = entriesOf(siteOf(doc).frame.resolution)
    return html`<ul class="toc">${toItems(entries.filter(({depth}) => !excluded.includes(depth)))}</ul>`
  }
})

/** One table after another need not search the document again. */
function entriesOf(resolution: Resolution): Entry[] {
  const {calls} = resolution.budget
  const last = lastEntries.get(resolution)
  const entries = last?.calls === calls - 1 ? last.entries : identifyHeadings(resolution)
  lastEntries.set(resolution, {calls, entries})
  return entries
}

function readLevel(level: string): number {
  if (/^h[1-6]$/i.test(level)) return Number(level[1])
  throw new Fault(
    'invalid-argument',
    `\`${level}\` is no heading level. Write levels such as \`exclude="h1 h3"\`.`
  )
}

/** Each heading holds the deeper ones that follow it. */
function toItems(entries: Entry[]): Markup[] {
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
