import type {Element} from 'hast'
import {toHtml} from 'hast-util-to-html'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {parseHtml} from '../parse.js'
import type {Sanitizer} from './sanitizer.js'

/**
 * Sanitises HTML that comes in pieces, as Markdown has it. A parser would close what a piece leaves open,
 * so each tag is judged alone and written anew, and all else is made text.
 */
export class RawHtml {
  /** The element that is open, and whose content goes with it. */
  stripping: string | undefined
  readonly #sanitizer: Sanitizer

  constructor(sanitizer: Sanitizer) {
    this.#sanitizer = sanitizer
  }

  sanitize(html: string): string {
    const source = html.replace(/<!--(?:(?!-->)[\s\S])*(?:-->|$)/g, '')
    let clean = ''
    let done = 0

    const takeText = (end: number) => {
      const text = source.slice(done, end)
      if (text.includes('<')) this.#sanitizer.note('<')
      if (!this.stripping) clean += text.replaceAll('<', '&#x3C;')
    }

    new HtmlScanner({
      onTag: ({name, closing, start, end}) => {
        takeText(start)
        done = end
        if (!this.stripping)
          clean += this.#tag(name, closing, source.slice(start + name.length + 1, end))
        else if (closing && name === this.stripping) this.stripping = undefined
      }
    }).write(source)

    takeText(source.length)
    return clean
  }

  #tag(tagName: string, closing: boolean, rest: string): string {
    // Under a name of no meaning, the parser reads the attributes wherever the real tag could stand.
    const [parsed] = closing ? [] : parseHtml(`<x-x${rest}`)
    const properties = this.#sanitizer.properties(
      tagName,
      parsed?.type === 'element' ? parsed.properties : {}
    )
    if (!properties && !closing && this.#sanitizer.strips(tagName)) this.stripping = tagName
    if (!properties) return ''
    if (closing) return `</${tagName}>`
    const element: Element = {type: 'element', tagName, properties, children: []}
    const html = toHtml(element)
    const endTag = `</${tagName}>`
    const attributes = html.slice(1, html.endsWith(endTag) ? -endTag.length - 1 : -1)
    // If Markdown were to take the tag for text, its values must still be harmless.
    return `<${attributes.replace(/[<>[\]\r\n]/g, (it) => `&#${it.charCodeAt(0)};`)}>`
  }
}
