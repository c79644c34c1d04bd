import {render} from 'emdd'
import {toHtml} from 'hast-util-to-html'
import {toHast} from 'mdast-util-to-hast'
import {parse} from 'parse5'

const activeElements = /^(?:applet|base|embed|form|frame|iframe|link|object|script|style|svg)$/
const urlAttributes =
  /^(?:action|background|cite|data|formaction|href|poster|src|srcset|xlink:href)$/

/** What a browser would run or load in some HTML. */
export function dangersIn(html) {
  const found = []

  function visit({tagName, attrs = [], childNodes = [], content}) {
    const isOwnStyle = tagName === 'style' && childNodes[0]?.value === '.katex-html{display:none}'
    const isOwnSvg = tagName === 'svg' && html.includes('class="katex"')
    if (activeElements.test(tagName ?? '') && !isOwnStyle && !isOwnSvg) found.push(`<${tagName}>`)

    for (const {name, value} of attrs) {
      const protocol = urlAttributes.test(name) && URL.canParse(value) && new URL(value).protocol
      if (/^on|^srcdoc$|^http-equiv$/.test(name) || /^(?:javascript|vbscript|data):/.test(protocol))
        found.push(`${name}=${value}`)
    }

    for (const child of content?.childNodes ?? childNodes) visit(child)
  }

  visit(parse(html))
  return found
}

const raw = {allowDangerousHtml: true}
const write = (mdast) => toHtml(toHast(mdast, raw), raw)

function fromJsonml(node) {
  if (typeof node === 'string') return {type: 'text', value: node}
  const [tagName, ...rest] = node
  const properties = rest[0]?.constructor === Object ? rest.shift() : {}
  return {type: 'element', tagName, properties, children: rest.map(fromJsonml)}
}

/** For each format, the HTML that a trusting reader would make of it. */
export const readers = {
  html: (text) => text,
  html5: (text) => text,
  hast: (text) => toHtml(JSON.parse(text), raw),
  jsonml: (text) => toHtml(fromJsonml(JSON.parse(text))),
  mdast: (text) => write(JSON.parse(text)),
  async markdown(text, preset) {
    const readWith = (it) => render(text, {preset: it, builtins: [], highlight: false})
    return (await Promise.all([preset, 'gfm', 'commonmark'].map(readWith))).join('\n')
  },
  jsx(text) {
    const body = text
      .replace(/^import .*/, '')
      .replace('export const', 'const')
      .replace('export default', 'return')
    const jsx = (tagName, {children = [], dangerouslySetInnerHTML: _, ...properties}) => ({
      type: tagName ? 'element' : 'root',
      tagName,
      properties,
      children: [children]
        .flat()
        .map((it) => (typeof it === 'string' ? {type: 'text', value: it} : it))
    })
    return toHtml(new Function('jsx', 'jsxs', 'Fragment', body)(jsx, jsx)())
  }
}
