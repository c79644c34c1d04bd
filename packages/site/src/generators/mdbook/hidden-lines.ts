import type {Line} from '../../config/generator.js'
import {type Members, stringOf} from '../shared/files.js'
import {literalLines} from '../shared/lines.js'

/** A language's hidden lines start as `prefixes` says, or as the fence does with `hidelines=`. */
export function withoutHiddenLines(lines: Line[], prefixes: Members): Line[] {
  const isLiteral = literalLines(lines)
  let prefix: string | undefined

  return lines.filter(({text}, at) => {
    const info = isLiteral[at] ? /^[\s>]*(?:`{3,}|~{3,})\s*(.*)/.exec(text)?.[1] : undefined
    if (info === undefined) return !(prefix && isLiteral[at] && text.trimStart().startsWith(prefix))
    prefix =
      /hidelines=([^\s,]+)/.exec(info)?.[1] ?? stringOf(prefixes[info.split(/[\s,]/)[0] ?? ''])
    return true
  })
}
