import type {Line} from '../../config/generator.js'
import {mapProse, outsideCode} from './lines.js'

/** From MathJax's `\( \)` and `\[ \]` to dollars. `slash` is how their backslash is written. */
export function withDollars(lines: Line[], slash: '\\' | '\\\\'): Line[] {
  const mark = `(?<!\\\\)${slash.replaceAll('\\', '\\\\')}`
  const inline = new RegExp(`${mark}\\(\\s*(.+?)\\s*${mark}\\)`, 'g')
  const block = new RegExp(`^(\\s*)${mark}\\[\\s*(.+?)\\s*${mark}\\]\\s*$`)
  const edge = new RegExp(`^(\\s*)${mark}[[\\]]\\s*$`)

  return mapProse(lines, (line) => {
    const [, indent = '', tex] = block.exec(line.text) ?? []
    if (tex) return ['$$', tex, '$$'].map((it) => ({...line, text: indent + it}))
    const text = outsideCode(line.text, (it) => it.replace(inline, (_, own) => `$${own}$`))
    return {...line, text: text.replace(edge, '$1$$$$')}
  })
}
