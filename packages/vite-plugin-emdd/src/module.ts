import {type Options, render} from '@emdd/core'
import {literal} from '@emdd/core/internal'
import {headingsInHtml, isOwnHeading} from '@emdd/util/html'
import type {VFile} from 'vfile'

/** The source of a module with a document's component, or with its HTML. */
export async function toModule(file: VFile, isComponent: boolean, given: Options): Promise<string> {
  const options: Options = {...given, enable: ['headingIds', ...(given.enable ?? [])]}
  if (isComponent)
    return String(await render(file, {jsxImportSource: 'react', ...options, to: 'jsx'}))

  const html = String(await render(file, {...options, to: 'html'}))
  const headings = headingsInHtml(html)
    .headings.filter(isOwnHeading)
    .map(({depth, text, id}) => ({depth, text: text.trim(), id}))

  return `export const html = ${JSON.stringify(html)}
export const headings = ${JSON.stringify(headings)}
export const docArgs = ${literal(file.data.docArgs ?? {})}
`
}
