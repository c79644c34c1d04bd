import {HtmlScanner, type Listeners} from 'mdast-util-emdd/internal'

/**
 * Replace the values of attributes, as they are written, and keep the rest of the HTML. `also` hears
 * of the same scan.
 */
export function mapAttributes(
  html: string,
  map: (name: string, value: string, quoted: boolean, tagName: string) => string,
  also: Listeners = {}
): string {
  let mapped = ''
  let done = 0

  new HtmlScanner({
    onTag: also.onTag,
    onAttribute(attribute) {
      const {tagName, name, start, end, quoted} = attribute
      const value = html.slice(start, end)
      const replaced = map(name, value, quoted, tagName)
      also.onAttribute?.(attribute)
      if (replaced === value) return
      mapped += html.slice(done, start) + replaced
      done = end
    }
  }).skim(html)

  return mapped + html.slice(done)
}
