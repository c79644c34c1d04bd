import {evaluate} from '@mdx-js/mdx'
import {render} from 'emdd'
import remarkEmdd, {component, definePlugin} from 'emdd/remark'
import {parse} from 'parse5'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

/** Options in which `@give();` returns what `make` does, and `@Chart();` a component. */
export function giving(make, options) {
  const give = definePlugin({name: 'give', transform: (call, doc) => make(doc, call)})
  const chart = definePlugin({name: 'Chart', transform: () => component('Chart', {n: 1})})
  return {plugins: [give, chart], components: ['Chart', 'Box'], ...options}
}

export const plainPipeline = (options) =>
  unified().use(remarkParse).use(remarkEmdd, options).use(remarkRehype).use(rehypeStringify)

// A runtime whose elements are data. A component is its name with a `!`.
const jsx = (type, {children, ...props}) => ({type, props, children: [children ?? []].flat()})
const runtime = {jsx, jsxs: jsx, Fragment: '<>'}
const components = {Chart: 'Chart!', Box: 'Box!'}

/** The default export of a module in the format `jsx`. */
export function contentOf(code, {jsx, jsxs, Fragment} = runtime) {
  const body = String(code)
    .replace(/^import .*/, '')
    .replace(/^export const/m, 'const')
    .replace(/^export default/m, 'return')
  return new Function('jsx', 'jsxs', 'Fragment', body)(jsx, jsxs, Fragment)
}

export async function jsxOf(source, options) {
  const code = await render(source, {...options, to: 'jsx', jsxImportSource: 'react'})
  return contentOf(code)({components})
}

export async function mdxOf(source, options, more) {
  const remarkPlugins = [remarkGfm, [remarkEmdd, options]]
  return (await evaluate(source, {...runtime, remarkPlugins, ...more})).default({components})
}

/** The elements of that runtime in short, as `p(a Chart!())`. */
export function shapeOf(node) {
  if (typeof node === 'string') return node.replaceAll('\n', '')
  const content = node.children.map(shapeOf).join('')
  return node.type !== '<>' ? `${node.type}(${content})` : content
}

/** The name and the props of each component among them. */
export function componentsIn(node) {
  if (typeof node === 'string') return []
  const own = node.type.endsWith('!') ? [[node.type.slice(0, -1), node.props]] : []
  return [...own, ...node.children.flatMap(componentsIn)]
}

/** All elements that a browser finds in the body of some HTML. */
export function elementsIn(html) {
  const all = ({tagName, attrs = [], childNodes = []}) => [
    {tagName, ...Object.fromEntries(attrs.map(({name, value}) => [name, value]))},
    ...childNodes.flatMap(all)
  ]
  return all(parse(String(html))).filter(
    ({tagName}) => !/^(?:html|head|body)$/.test(tagName ?? 'html')
  )
}

/** The name and the props of all that a page's script would take for a component. */
export function componentsInHtml(html) {
  return elementsIn(html)
    .filter((it) => 'data-component' in it || 'data-props' in it)
    .map((it) => [it['data-component'], JSON.parse(it['data-props'] ?? 'null')])
}
