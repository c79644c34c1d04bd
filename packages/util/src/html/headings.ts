import {HtmlScanner, type Listeners} from 'mdast-util-emdd/internal'
import {decodeReferences} from './escape.js'
import {textOfHtml} from './parse.js'

export interface HtmlHeading {
  depth: number
  text: string
  /** The text, or else the descriptions of its images. */
  label: string
  id: string | undefined
  /** The offset at which an attribute can be added. */
  attributesStart: number
  /** That of its end tag. */
  contentEnd: number
}

interface Found {
  headings: HtmlHeading[]
  ids: string[]
}

/** The headings in a string of HTML, and the ids of all its elements. */
export function headingsInHtml(html: string): Found {
  const found: Found = {headings: [], ids: []}
  if (/<h[1-6]|id\s*=/i.test(html)) new HtmlScanner(gatherHeadings(html, found)).skim(html)
  return found
}

/** What stands for a heading in an outline. */
export function labelOf(html: string, text: string): string {
  if (text.trim()) return text
  const descriptions: string[] = []

  new HtmlScanner({
    onAttribute({tagName, name, start, end}) {
      if (name === (tagName === 'img' ? 'alt' : 'aria-label'))
        descriptions.push(decodeReferences(html.slice(start, end)))
    }
  }).skim(html)

  return descriptions.join(' ').trim()
}

/** Whether it is the document's own, and not the one that labels the footnotes. */
export function isOwnHeading({id}: HtmlHeading): boolean {
  return id !== 'footnote-label'
}

/** Listeners that fill `found` during a scan of `html`. */
export function gatherHeadings(html: string, {headings, ids}: Found): Listeners {
  let id: string | undefined
  let open: {heading: HtmlHeading; contentStart: number} | undefined
  let templates = 0

  return {
    onAttribute({name, start, end}) {
      if (name === 'id') id ??= decodeReferences(html.slice(start, end))
    },
    onTag({name, closing, start, end}) {
      if (id) ids.push(id)
      if (name === 'template') templates = Math.max(0, templates + (closing ? -1 : 1))

      if (name[0] === 'h' && /^h[1-6]$/.test(name) && templates === 0) {
        if (open) {
          const content = html.slice(open.contentStart, start)
          open.heading.contentEnd = start
          open.heading.text = textOfHtml(content)
          open.heading.label = labelOf(content, open.heading.text)
          headings.push(open.heading)
        }

        const attributesStart = start + `<${name}`.length
        open = closing
          ? undefined
          : {
              heading: {
                depth: Number(name[1]),
                text: '',
                label: '',
                id,
                attributesStart,
                contentEnd: end
              },
              contentStart: end
            }
      }

      id = undefined
    }
  }
}

export function slugAsInVitePress(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|\p{Cc}/gu, '')
    .split(/[\s!-/:-@[-`{-~“”‘’]+/)
    .filter(Boolean)
    .join('-')
    .replace(/^(?=\d)/, '_')
    .toLowerCase()
}
