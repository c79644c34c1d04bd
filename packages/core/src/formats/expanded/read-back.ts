import {decodeReferences} from '@emdd/util/html'
import {carriesHtml} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import type {Nodes, Parents} from 'mdast'
import type {VFile} from 'vfile'
import {livePlaceholdersIn, runOf, withoutMarks, withReferences} from '../markdown/values.js'

const fields = ['url', 'title', 'alt', 'identifier', 'value', 'name']

/** Whether some Markdown is read as the content of this paragraph, heading or cell. */
export function readsAs(given: string, block: Parents, file: VFile): boolean {
  const resolution = runOf(file)
  const markdown = withReferences(given)
  if (!resolution || holdsPlaceholder(markdown, file)) return false
  const isCell = block.type === 'tableCell'
  const isLine = block.type === 'heading' && !markdown.includes('\n')
  const stubs = `${resolution.definitions.stubsFor(markdown)}\n`
  const source = isCell ? `|a|\n|-|\n| ${markdown} |` : isLine ? `# ${markdown}` : markdown

  try {
    const {children} = resolution.parse(stubs + source, true)
    const [only, more] = children.filter((it) => (it.position?.start.offset ?? 0) >= stubs.length)
    const [cell, other] = only?.type === 'table' ? (only.children[1]?.children ?? []) : []
    const read = isCell ? cell : only
    if (more || other || !read || read.type !== (isCell || isLine ? block.type : 'paragraph'))
      return false
    return contentOf(read) === contentOf(block)
  } catch (error) {
    // MDX refuses some text.
    if (error instanceof Fault || typeof Object(error).reason !== 'string') throw error
    return false
  }
}

/** Only the escape of its `@` makes text of one. */
function holdsPlaceholder(markdown: string, file: VFile): boolean {
  const decoded = markdown.replace(/\\[!-/:-@[-`{-~]|&#?\w+;/g, (it) =>
    (it[0] === '&' ? decodeReferences(it) : it.slice(1)).replace('@', ' ')
  )
  return livePlaceholdersIn(decoded, file).length > 0
}

function contentOf(node: Nodes): string {
  const whole = 'children' in node ? node.children.map(outlineOf).join('') : ''
  return withoutMarks(whole).replace(/[ \t]*\n[ \t]*/g, '\n')
}

/** A string that is the same for nodes that show the same. */
function outlineOf(node: Nodes): string {
  if (node.type === 'text') return node.value.replaceAll('<', '\0')
  if (node.type === 'html')
    return node.value.replace(/&#?\w+;/g, (it) => decodeReferences(it).replace('<', '\0'))
  if (node.type === 'inlineCode') return `<code>${node.value.replaceAll('\n', ' ')}</>`
  // GFM makes a link of an address however that is escaped.
  const label = node.type === 'link' && !node.title ? contentOf(node) : undefined
  if (
    carriesHtml(node) ||
    (label && node.type === 'link' && withoutMarks(node.url).endsWith(label))
  )
    return contentOf(node)
  const own = fields.map((name) => Reflect.get(node, name) || '')
  return `<${node.type} ${own.join('\0')}>${contentOf(node)}</>`
}
