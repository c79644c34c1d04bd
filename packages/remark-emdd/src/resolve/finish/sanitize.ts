import {Sanitizer, schemaIn} from '@emdd/util/html'
import {sanitizeMarkdown} from '@emdd/util/mdast'
import {isRecord} from '@emdd/util/values'
import type {Schema} from 'hast-util-sanitize'
import type {Nodes, Root} from 'mdast'
import {visit} from 'unist-util-visit'
import type {Resolution} from '../../state/resolution.js'
import {secretOf} from '../components.js'
import {finishComponents} from './components.js'

export function nodesOf(tree: Root): Set<Nodes> {
  const nodes = new Set<Nodes>()
  visit(tree, (node) => void nodes.add(node))
  return nodes
}

/** Sanitise the arguments. Given the nodes that the author wrote, sanitise all others too. */
export function sanitizeDocument(
  resolution: Resolution,
  schema: Schema,
  written?: Set<Nodes>
): void {
  const {tree, file, docArgs, host, settings} = resolution
  const secret = secretOf(resolution)
  const sanitizer = new Sanitizer(
    schemaIn(file, schema),
    secret ? {secret, names: settings.components} : undefined
  )
  sanitizeArguments(docArgs, sanitizer)

  if (written) {
    const referred = new Set<string>()
    visit(
      tree,
      (node) =>
        void (
          'referenceType' in node &&
          !written.has(node) &&
          referred.add(String(node.identifier).toUpperCase())
        )
    )
    // A result's link may lead through the author's definition, and `toc` gives headings their ids.
    const isUsed = (node: Nodes) =>
      node.type === 'definition'
        ? referred.has(node.identifier.toUpperCase())
        : node.type === 'heading'
    sanitizeMarkdown(tree, sanitizer, (node) => written.has(node) && !isUsed(node))
    host.expectResults(file)
  }

  sanitizer.warn(file)
  finishComponents(resolution)
}

/** These become elements of a whole page, so they stay only as far as the schema allows those. */
function sanitizeArguments(docArgs: Record<string, unknown>, sanitizer: Sanitizer): void {
  for (const [name, tag, attribute] of [
    ['links', 'link', 'href'],
    ['scripts', 'script', 'src']
  ] as const) {
    if (!Object.hasOwn(docArgs, name)) continue
    docArgs[name] = [docArgs[name] ?? []].flat().filter((item) => {
      const given = Object.entries(isRecord(item) ? item : {[attribute]: item}).map(([key, it]) => [
        key,
        typeof it === 'object' ? undefined : String(it)
      ])
      const kept = sanitizer.properties(tag, Object.fromEntries(given))
      return kept && given.every(([key = '']) => Object.hasOwn(kept, key))
    })
  }

  if (!Array.isArray(docArgs.meta)) return

  docArgs.meta = docArgs.meta.filter((item) => {
    const other = Object.keys(Object(item)).find(
      (key) => !['name', 'property', 'content'].includes(key)
    )
    if (other !== undefined) sanitizer.note(`<meta ${other}>`)
    return other === undefined
  })
}
