import {visitType} from '@emdd/util/mdast'
import type {Blockquote, Paragraph, PhrasingContent, Root} from 'mdast'
import type {ContainerDirective} from 'mdast-util-directive'
import type {VFile} from 'vfile'
import {themeSettings} from '../settings/theme.js'
import {makeAlert} from './alert.js'

const kinds = ['note', 'info', 'tip', 'success', 'important', 'warning', 'caution', 'danger']
const alertMarker = /^\[!(\w+)\][ \t]*/

type LabelOf = (kind: string) => PhrasingContent[]

/** Label containers and alerts by their kind, and make `::: details` a `details`. */
export function remarkCallouts() {
  return (tree: Root, file: VFile): undefined => {
    const labels = themeSettings.get(file)?.labels
    const labelOf: LabelOf = (kind) => [
      {type: 'text', value: labels?.[kind] ?? kind.charAt(0).toUpperCase() + kind.slice(1)}
    ]
    visitType(tree, 'containerDirective', (node) => labelContainer(node, labelOf))
    visitType(tree, 'blockquote', (node) => labelAlert(node, labelOf))
  }
}

function labelContainer(node: ContainerDirective, labelOf: LabelOf): void {
  const kind = node.name.toLowerCase()
  if (kind !== 'details' && !kinds.includes(kind)) return
  const [first] = node.children
  const label = first?.type === 'paragraph' && first.data?.directiveLabel ? first : undefined
  const named = node.attributes?.title
  const given: PhrasingContent[] = label?.children ?? (named ? [{type: 'text', value: named}] : [])
  const written = takeAttributes(given)
  const isOpen =
    kind === 'details' && (written.includes('open') || 'open' in (node.attributes ?? {}))
  const id = written.find((it) => it.startsWith('#'))?.slice(1)
  const title: Paragraph = {
    type: 'paragraph',
    data: kind === 'details' ? {hName: 'summary'} : {hProperties: {className: ['title']}},
    children: given.length > 0 ? given : labelOf(kind)
  }
  node.children.splice(0, label ? 1 : 0, title)

  const {className, ...others} = node.data?.hProperties ?? {}
  const classes = [
    'callout',
    kind,
    ...(Array.isArray(className) ? className.slice(1) : []),
    ...written.flatMap((it) => (it.startsWith('.') ? it.slice(1) : []))
  ]
  node.data = {
    hName: kind === 'details' ? 'details' : 'div',
    hProperties: {...others, className: classes, ...(id && {id}), ...(isOpen && {open: true})}
  }
}

/** VitePress writes `{open}`, `{#id}` and `{.class}` after the title. */
function takeAttributes(title: PhrasingContent[]): string[] {
  const last = title.at(-1)
  if (last?.type !== 'text') return []
  const at = last.value.lastIndexOf('{')
  const words = /^\{([^{}]+)\}\s*$/.exec(last.value.slice(at))?.[1]?.trim().split(/ +/) ?? []
  if (words.length === 0 || !words.every((it) => /^(?:open|[#.][\p{L}\p{N}_-]+)$/u.test(it)))
    return []
  last.value = last.value.slice(0, at).trimEnd()
  if (!last.value) title.pop()
  return words
}

/** Unlike GitHub's, it may be of any of the kinds, and have a title after its marker. */
function labelAlert(quote: Blockquote, labelOf: LabelOf): void {
  const [paragraph] = quote.children
  const [text] = paragraph?.type === 'paragraph' ? paragraph.children : []
  if (!quote.data?.alert || paragraph?.type !== 'paragraph' || text?.type !== 'text') return
  const kind = alertMarker.exec(text.value)?.[1]?.toLowerCase() ?? ''
  if (!kinds.includes(kind)) return

  text.value = text.value.replace(alertMarker, '')
  const given = takeFirstLine(paragraph)
  makeAlert(quote, paragraph, kind, given.length > 0 ? given : labelOf(kind))
}

function takeFirstLine(paragraph: Paragraph): PhrasingContent[] {
  const {children} = paragraph
  const index = children.findIndex(
    (it) => it.type === 'break' || (it.type === 'text' && it.value.includes('\n'))
  )
  const line = children.splice(0, index === -1 ? children.length : index)
  const end = children.shift()

  if (end?.type === 'text') {
    const at = end.value.indexOf('\n')
    line.push({type: 'text', value: end.value.slice(0, at).trimEnd()})
    if (at + 1 < end.value.length) children.unshift({type: 'text', value: end.value.slice(at + 1)})
  }

  return line.filter((it) => it.type !== 'text' || it.value)
}
