import type {Site} from '../config/site.js'
import {encodePath} from '../files/paths.js'
import {markdownOf} from '../pages/plan.js'

export interface Listing {
  name: string
  groups: Array<{label: string; pages: Array<{output: string; title: string; summary: string}>}>
}

/** The list of a site's pages for language models, in the form that llmstxt.org describes. */
export function llmsTxtOf({name, groups}: Listing, {origin, base, locales}: Site): string {
  const {description} = locales[0]
  const urlOf = (output: string) =>
    (origin ? origin + base : '') +
    encodePath(markdownOf(output)).replaceAll('(', '%28').replaceAll(')', '%29')

  const sections = groups
    .filter(({pages}) => pages.length > 0)
    .map(({label, pages}) => {
      const items = pages.map(
        ({output, title, summary}) =>
          `- [${text(title)}](${urlOf(output)})${summary && `: ${text(summary)}`}`
      )
      return `## ${text(label)}\n\n${items.join('\n')}`
    })

  return `${[`# ${text(name)}`, description ? `> ${text(description)}` : [], sections].flat().join('\n\n')}\n`
}

function text(value: string): string {
  return value.replace(/\s+/g, ' ').replace(/[\\`*[\]<]|\b_|_\b|&(?=#?\w+;)/g, '\\$&')
}
