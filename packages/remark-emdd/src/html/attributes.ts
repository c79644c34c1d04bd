import {HtmlScanner} from 'mdast-util-emdd/internal'

/** Replace the values of attributes, as they are written, and keep the rest of the HTML. */
export function mapAttributes(
  html: string,
  map: (name: string, value: string, quoted: boolean) => string
): string {
  let mapped = ''
  let done = 0

  new HtmlScanner({
    onAttribute({name, start, end, quoted}) {
      mapped += html.slice(done, start) + map(name, html.slice(start, end), quoted)
      done = end
    }
  }).write(html)

  return mapped + html.slice(done)
}
