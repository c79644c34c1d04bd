import {HtmlScanner, type Listeners} from 'mdast-util-emdd/internal'

/**
 * Replace the values of attributes, as they are written, and keep the rest of the HTML. `also` hears
 * of the same scan, and `mapStyle` replaces the text of `style` elements.
 */
export function mapAttributes(
  html: string,
  map: (name: string, value: string, quoted: boolean, tagName: string) => string,
  also: Listeners = {},
  mapStyle?: (css: string) => string
): string {
  let mapped = ''
  let done = 0
  let styleStart: number | undefined

  function replace(start: number, end: number, value: string, replaced: string): void {
    if (replaced === value) return
    mapped += html.slice(done, start) + replaced
    done = end
  }

  function endStyle(end: number): void {
    // An attribute of the end tag may have been replaced by now.
    if (!mapStyle || styleStart === undefined || styleStart < done) return
    const css = html.slice(styleStart, end)
    replace(styleStart, end, css, mapStyle(css))
  }

  new HtmlScanner({
    onTag(tag) {
      endStyle(tag.start)
      styleStart = tag.name === 'style' && !tag.closing ? tag.end : undefined
      also.onTag?.(tag)
    },
    onAttribute(attribute) {
      const {tagName, name, start, end, quoted} = attribute
      const value = html.slice(start, end)
      replace(start, end, value, map(name, value, quoted, tagName))
      also.onAttribute?.(attribute)
    }
  }).skim(html)

  endStyle(html.length)
  return mapped + html.slice(done)
}
