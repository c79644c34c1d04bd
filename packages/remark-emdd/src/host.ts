import type {RootContent as HastContent, Nodes as HastNodes} from 'hast'
import type {Root} from 'mdast'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {isRecord} from './values.js'

/** What the resolver needs of the processor that it runs in. */
export interface Host {
  /** Parse with the host's own extensions. */
  parse(markdown: string): Root
  /** Whether `html` nodes reach the output. */
  allowsRawHtml: boolean
  /** Have nested roots dissolved once this file's tree is hast. */
  expectNestedRoots(file: VFile): void
  addExtension(field: `${'micromark' | 'fromMarkdown' | 'toMarkdown'}Extensions`, it: object): void
}

const filesWithNestedRoots = new WeakSet<VFile>()

// unified gives a plugin no way to ask what runs after it, except the list of attachers.
export function connectHost(processor: Processor): Host {
  const {attachers} = processor
  const bridge = attachers.findIndex(([attacher]) => attacher.name === 'remarkRehype')

  if (bridge !== -1 && !attachers.some(([attacher]) => attacher === rehypeDissolveRoots)) {
    attachers.splice(bridge + 1, 0, [rehypeDissolveRoots])
  }

  return {
    parse: (markdown) => processor.parse(markdown) as Root,
    allowsRawHtml: attachers.some(([, ...parameters]) =>
      parameters.some((options) => isRecord(options) && options.allowDangerousHtml === true)
    ),
    expectNestedRoots: (file) => filesWithNestedRoots.add(file),
    addExtension(field, extension) {
      const data = processor.data() as Record<string, object[] | undefined>
      data[field] = [...(data[field] ?? []), extension]
    }
  }
}

/** A `root` is the only mdast node that can stand for bare HTML, and it stays a root in hast. */
function rehypeDissolveRoots() {
  return (tree: {type: string}, file: VFile): undefined => {
    if (filesWithNestedRoots.has(file)) dissolveRoots(tree as HastNodes)
  }
}

function dissolveRoots(node: HastNodes): void {
  if (!('children' in node)) return
  const children: HastNodes[] = node.children
  for (const child of children) dissolveRoots(child)

  // A root with data is still mdast: `remark-rehype` gave its tree to another processor.
  if (children.some((child) => child.type === 'root')) {
    node.children = children.flatMap((child) =>
      child.type === 'root' && !child.data ? child.children : (child as HastContent)
    )
  }
}
