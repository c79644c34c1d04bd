import type {Nodes, RootContent} from 'hast'

/** What results need once they are hast, and mdast has no way to say. */
export function finishResults(node: Nodes, writesHtml: () => boolean): void {
  if (!('children' in node)) return
  const children: Nodes[] = node.children
  for (const child of children) finishResults(child, writesHtml)

  // A `root` is the only mdast node that can stand for bare HTML, and it stays a root in hast.
  if (children.some((child) => child.type === 'root')) {
    node.children = children.flatMap((child) =>
      child.type === 'root' ? child.children : (child as RootContent)
    )
  }

  // A browser drops the first line end in these, and `rehype-stringify` adds none to make up.
  const [first] = node.children
  const dropsLineEnd = node.type === 'element' && ['pre', 'textarea'].includes(node.tagName)

  if (dropsLineEnd && first?.type === 'text' && first.value.startsWith('\n') && writesHtml()) {
    node.children = [{...first, value: `\n${first.value}`}, ...node.children.slice(1)]
  }
}
