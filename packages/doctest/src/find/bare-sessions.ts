import type {Example} from '../examples/example.js'
import {type Region, toExample} from './block.js'

/** Sessions in plain text. Each ends at a blank line, or where the text is indented less. */
export function examplesInText(region: Region): Example[] {
  const {lines, firstLine, languages} = region
  const examples: Example[] = []

  for (let index = 0; index < lines.length; index++) {
    const [, margin = '', prompt] = /^(\s*)(\S+) +\S/.exec(lines[index] ?? '') ?? []
    const lang = prompt && languages.find(({prompts}) => prompts?.first === prompt)?.names[0]
    if (!lang) continue
    const start = index
    while (lines[index + 1]?.trim() && lines[index + 1]?.startsWith(margin)) index++
    const code = lines
      .slice(start, index + 1)
      .map((it) => it.slice(margin.length))
      .join('\n')
    const line = firstLine + start
    examples.push(
      toExample({lang, code, line, codeLine: line, margin: region.margin + margin}, region)
    )
  }

  return examples
}
