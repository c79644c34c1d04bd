import type {Nodes, Root} from 'mdast'
import type {VFile} from 'vfile'

/** Warn of a `:::` that does not pair up as its author meant, and of an id that is given twice. */
export function warnOfMarkup(tree: Root, file: VFile): void {
  const source = String(file)
  if (!/:::|\{ *#/.test(source)) return
  const ids = new Set<unknown>()

  function warn({position}: Nodes, ruleId: string, reason: string): void {
    file.message(reason, {place: position?.start, ruleId, source: 'emdd'}).fatal = false
  }

  function visit(node: Nodes, isInContainer: boolean): void {
    const {start, end} = node.position ?? {}
    const written = source.slice(start?.offset ?? 0, end?.offset ?? 0).trimEnd()
    const lastLine = written.slice(written.lastIndexOf('\n') + 1).replace(/^[\s>]*/, '')
    // A component has the same type of node.
    const isContainer =
      node.type === 'containerDirective' && /^:{3,}[ \t]*([\w-]+)/.exec(written)?.[1] === node.name

    if (node.type === 'heading' && node.data && 'idMarker' in node.data) {
      const id = node.data.hProperties?.id
      if (ids.has(id))
        warn(node, 'repeated-id', `An earlier heading has the id \`${id}\` too. Rename one.`)
      ids.add(id)
    } else if (isContainer && !isInContainer && !/^:{3,}$/.test(lastLine)) {
      // One within another ends with that.
      const reason =
        'This container has no end, so it takes in what follows. End it with `:::` on a line of its own.'
      warn(node, 'unclosed-container', reason)
    } else if (
      isInContainer &&
      node.type === 'code' &&
      /^(?:```|~~~)/.test(written) &&
      !/^(?:`{3,}|~{3,})$/.test(lastLine)
    ) {
      warn(
        node,
        'unclosed-container',
        'This fence is never closed, so a line of colons ends it with the container around it.'
      )
    }

    if ('children' in node && node.type !== 'paragraph')
      for (const child of node.children) visit(child, isContainer || isInContainer)
  }

  visit(tree, false)
}
