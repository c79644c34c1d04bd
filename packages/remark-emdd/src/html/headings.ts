import {HtmlScanner} from 'mdast-util-emdd/internal'
import {decodeReferences} from './escape.js'
import {textOfHtml} from './parse.js'

export interface HtmlHeading {
  depth: number
  text: string
  id: string | undefined
  /** The offset at which an attribute can be added. */
  attributesStart: number
}

/** The headings in a string of HTML, and the ids of all its elements. */
export function headingsInHtml(html: string): {headings: HtmlHeading[]; ids: string[]} {
  const headings: HtmlHeading[] = []
  const ids: string[] = []
  let id: string | undefined
  let open: (Omit<HtmlHeading, 'text'> & {contentStart: number}) | undefined

  const scanner: HtmlScanner = new HtmlScanner({
    onAttribute({name, start, end}) {
      if (name === 'id') id ??= decodeReferences(html.slice(start, end))
    },
    onTag({name, closing, start, end}) {
      if (id) ids.push(id)

      if (name[0] === 'h' && /^h[1-6]$/.test(name) && !scanner.isOpen('template')) {
        if (open) headings.push({...open, text: textOfHtml(html.slice(open.contentStart, start))})
        const attributesStart = start + `<${name}`.length
        open = closing
          ? undefined
          : {depth: Number(name[1]), id, attributesStart, contentStart: end}
      }

      id = undefined
    }
  })

  if (/<h[1-6]|id\s*=/i.test(html)) scanner.write(html)
  return {headings, ids}
}
