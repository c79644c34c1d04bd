import {resolve} from 'node:path'
import type {Line, PageText} from '../../config/generator.js'
import {between, replaceInLine, unlessCircular, warnOfMissingPart} from '../shared/lines.js'

const helper =
  /\\(\{\{\s*#.*?\}\})|\{\{\s*#(include|rustdoc_include|playground|playpen|title)\s+([^}]+?)\s*\}\}/g
const anchor = /ANCHOR(_END)?:\s*([\w-]+)/

/** `{{#include a.rs:main}}` and its like, wherever they stand. */
export function withHelpers(lines: Line[], page: PageText, chain: string[] = []): Line[] {
  return lines.flatMap((line) =>
    replaceInLine(line, helper, ([, escaped, name, argument = '']) => {
      if (escaped) return [{...line, text: escaped}]

      if (name === 'title') {
        page.docArgs.title = argument
        return []
      }

      const [wanted = ''] = argument.split(/\s+/)
      const [written = '', ...part] = wanted.split(':')
      const path = resolve(line.file, '..', written)
      const key = [path, ...part].join(':')
      const included = unlessCircular({key, chain, at: line, page}, (inner) => {
        const all = page.read(path, line)
        const some =
          all && (partOf(all, part) ?? warnOfMissingPart(part.join(':'), path, line, page))
        return withHelpers(some?.filter(({text}) => !anchor.test(text)) ?? [], page, inner)
      })

      return name?.startsWith('play')
        ? [{...line, text: '```rust'}, ...included, {...line, text: '```'}]
        : included
    })
  )
}

/** A line, a range or an anchor. What `rustdoc_include` adds around it is hidden anyway. */
function partOf(lines: Line[], [first = '', last]: string[]): Line[] | undefined {
  if (/^\d*$/.test(first)) return between(lines, first, last ?? first)
  const markers = lines.map(({text}) => anchor.exec(text))
  const start = markers.findIndex((it) => it?.[2] === first && !it[1])
  const end = markers.findIndex((it, at) => at > start && it?.[2] === first && it[1])
  return start === -1 ? undefined : lines.slice(start + 1, end === -1 ? undefined : end)
}
