import {decodeReferences, escapeHtml, isUnsafeUrl, mapAttributes, mapUrls} from '@emdd/util/html'
import {dataOf} from '@emdd/util/mdast'
import {describe} from '@emdd/util/values'
import type {RootContent} from 'hast'
import type {Html, Nodes, Root} from 'mdast'
import {visit} from 'unist-util-visit'
import type {Options} from '../settings/options.js'

type TransformUrl = NonNullable<Options['transformUrl']>

export function remarkEmptyScriptUrls() {
  return (tree: Root): undefined => {
    visit(tree, (node) => {
      if ('url' in node && isUnsafeUrl(node.url)) node.url = ''
    })
  }
}

/** Pass every URL through the option: those of Markdown, of raw HTML and of results. */
export function remarkTransformUrls(transformUrl: TransformUrl) {
  return (tree: Root): undefined => {
    if (tree.data?.emdd?.urlsAreTransformed) return

    visit(tree, (node, _, parent) => {
      if ('url' in node) node.url = ask(transformUrl, node.url, node)
      else if (node.type === 'html') transformInHtml(node, parent, transformUrl)
    })

    // A result's HTML is in the tree twice, as source and as elements. The source has been asked.
    visit(tree, (node) => {
      const urls = answersOf(node)
      if (!urls) return
      const {hName, hProperties = {}, hChildren = []} = dataOf(node)
      replaceUrls(hProperties, urls, hName)
      replaceInElements(hChildren, urls)
    })
  }
}

function ask(transformUrl: TransformUrl, ...[url, node]: Parameters<TransformUrl>): string {
  const answer = transformUrl(url, node) ?? url
  if (typeof answer === 'string') return answer
  throw new TypeError(
    `\`transformUrl\` must give a string or nothing, and at once, not ${describe(answer)}`
  )
}

const answers = new WeakMap<Nodes, Map<string, string>>()

function transformInHtml(node: Html, parent: Nodes | undefined, transformUrl: TransformUrl): void {
  const urls = new Map<string, string>()

  node.value = mapAttributes(node.value, (name, value, quoted, tagName) => {
    const decoded = decodeReferences(value)
    const transformed = mapUrls(
      name,
      decoded,
      (url) => {
        urls.set(url, ask(transformUrl, url, node))
        return urls.get(url) ?? url
      },
      tagName
    )
    if (transformed === decoded) return value
    return quoted ? escapeHtml(transformed) : `"${escapeHtml(transformed)}"`
  })

  if (parent && dataOf(parent).hChildren && urls.size > 0) answers.set(parent, urls)
}

/** An element around Markdown has its start tag in its first child. */
function answersOf(node: Nodes): Map<string, string> | undefined {
  const [first] = 'children' in node && dataOf(node).hName ? node.children : []
  const startTag = first && dataOf(first).hChildren?.length === 0 ? first : undefined
  return answers.get(node) ?? (startTag && answers.get(startTag))
}

function replaceInElements(nodes: RootContent[], urls: Map<string, string>): void {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    replaceUrls(node.properties, urls, node.tagName)
    replaceInElements((node.content ?? node).children, urls)
  }
}

function replaceUrls(
  properties: Record<string, unknown>,
  urls: Map<string, string>,
  tagName: string | undefined
): void {
  for (const [property, value] of Object.entries(properties)) {
    const name = property === 'xLinkHref' ? 'xlink:href' : property.toLowerCase()
    if (typeof value === 'string')
      properties[property] = mapUrls(name, value, (url) => urls.get(url) ?? url, tagName)
  }
}
