import {Fault} from '@emdd/util/messages'
import type {Nodes, RootContent} from 'mdast'
import {type Doc, definePlugin} from 'remark-emdd'
import {estreeOf, usesIn} from 'remark-emdd/internal'
import {blocksOf, paragraph} from './nodes.js'
import type {Deferred} from './reading.js'

const name = 'emdd-component'

interface Data {
  deferred: Deferred
  /** An inline call has no children, so its content is read again from here. */
  source: string
}

/** A call that builds an element once the values of its props are known. */
export function callFor(deferred: Deferred, children: Nodes[], source: string): Nodes {
  const {isInline, position} = deferred.element
  const call = {name, args: {}, position, data: {deferred, source} as object}
  return (
    isInline
      ? {...call, type: 'emddInline'}
      : {...call, type: 'emddContainer', children: blocksOf(children)}
  ) as Nodes
}

export const componentPlugin = definePlugin({
  name,
  description: "Stands for a component of another generator's page",
  children: true,
  transform({node, children, inline}, doc) {
    const {deferred, source = ''} = (node.data ?? {}) as Partial<Data>
    if (!deferred) return doc.fail(`\`@${name}\` is not for documents.`)
    const {element, expressions, files, reading} = deferred
    const props = {...element.props}
    for (const [key, path] of Object.entries(files)) props[key] = textOfFile(path, doc)

    for (const [key, expression] of Object.entries(expressions)) {
      const result = resultOf(expression, deferred, doc)
      if (result) props[key] = result.value
      else reading.note('expression', element.position)
    }

    if (!inline)
      return deferred.build(props, children ?? [], doc, (it) =>
        doc.resolve(blocksOf(it) as RootContent[])
      )
    const content: Nodes[] = source ? [{type: 'text', value: source}] : []
    const markup = (nodes: Nodes[]) =>
      nodes === content
        ? doc.parse(source)
        : doc.resolve([paragraph(undefined, ...nodes) as RootContent])
    return deferred.build(props, content, doc, markup)
  }
})

/** A file that is missing or may not be read is a warning, as it is for the generators' own includes. */
export function textOfFile(path: string, doc: Doc): string {
  try {
    return doc.readFile(path).value
  } catch (error) {
    if (!(error instanceof Fault) || error.ruleId === 'limit-exceeded') throw error
    doc.warn(error.message, {ruleId: error.ruleId})
    return ''
  }
}

/** Nothing, if it is JavaScript that no emdd expression can be, or names what only a bundler has. */
function resultOf(
  expression: string,
  {constants}: Deferred,
  doc: Doc
): {value: unknown} | undefined {
  const matter = {frontmatter: doc.docArgs, frontMatter: doc.docArgs}
  const source = expression.replaceAll('$frontmatter', 'frontmatter')

  try {
    const names = usesIn(
      estreeOf(source, (point) => point),
      0
    ).map(({text}) => text)
    const visible: Record<string, unknown> = {...matter, ...constants}
    const {variables} = doc
    if (!names.every((it) => it in variables || Object.hasOwn(visible, it))) return undefined
    const values = names.map((it) => [it, it in variables ? variables[it] : visible[it]])
    return {value: doc.evaluate(source, Object.fromEntries(values))}
  } catch (error) {
    if (error instanceof Fault && error.ruleId === 'invalid-expression') return undefined
    throw error
  }
}
