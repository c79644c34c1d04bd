import {renderSync} from 'emdd'
import {contenders} from './contenders.js'
import {languages, variables, withLogic} from './logic.js'
import {race, ratio} from './measure.js'
import {heading, table, target} from './report.js'

export function expandWorkload(sets) {
  for (const [name, documents] of Object.entries(sets)) {
    heading(`Expanding 20 placeholders and 5 conditions a file: ${name}`)
    const sources = documents.map((it, page) => withLogic(it, page, languages.emdd))
    const expand = (source) => String(renderSync(source, {variables, to: 'expanded'}))
    if (!expand(sources[0]).includes('The value is Text 18 in'))
      throw new Error('emdd did not fill in the variables')
    const over = (render) => () => sources.map((it) => render(it).length)
    const times = race(
      {emdd: over(expand), 'markdown-it': over(contenders['markdown-it'])},
      {rounds: 11, warmUp: 3}
    )
    table(times, 'emdd')
    target('times as fast as markdown-it renders them', ratio(times['markdown-it'], times.emdd), {
      atLeast: 1
    })
  }
}
