// A host may parse with no regard for micromark's extensions. Its tree then has calls as text, and
// would show the content of each condition.

import {isTextBlock} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import type {Nodes, Root} from 'mdast'
import {emddFromMarkdown} from 'mdast-util-emdd'
import {isCall} from 'mdast-util-emdd/internal'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {emdd} from 'micromark-extension-emdd'
import {openingsIn} from 'micromark-extension-emdd/internal'
import type {ParsedText} from '../../state/resolution.js'
import {isProse} from './broken-head.js'

const reason = `This tree was parsed without emdd's syntax, so its calls are text and would be published as that. Parse it with \`remark-parse\` 11 in the same processor as the plugin. Where the host has a parser of its own, give it the text of \`render(source, {to: 'expanded'})\`.`

/** Throws if the text of a tree from elsewhere holds a call. */
export function refuseUnreadCalls(tree: Root, parsedText: ParsedText): void {
  const {plugins, onlyContainers} = parsedText.frame.resolution.settings
  const options = {
    extensions: [emdd({names: plugins.keys(), onlyContainers})],
    mdastExtensions: [emddFromMarkdown()]
  }
  const holdsCall = (node: Nodes): boolean =>
    isCall(node) ? !isProse(node, parsedText) : 'children' in node && node.children.some(holdsCall)
  const holdsNode = (node: Nodes): boolean =>
    isCall(node) || ('children' in node && node.children.some(holdsNode))

  function visit(node: Nodes): void {
    if (!isTextBlock(node)) {
      for (const child of 'children' in node ? node.children : []) visit(child)
      return
    }

    const source = sourceOf(node, parsedText.lines.text)
    if (![...openingsIn(source)].some(({name}) => plugins.has(name))) return
    // Only a paragraph's lines could have been blocks.
    const text = node.type === 'paragraph' ? source : `# ${source}`
    const lines = text.split('\n').map((line) => line.replace(/^[ \t>]+/, ''))
    if (holdsCall(fromMarkdown(lines.join('\n'), options)))
      throw new Fault('plugin-error', reason, {place: node.position?.start})
  }

  if (!holdsNode(tree)) visit(tree)
}

/** With no source, a text's position tells whether it had escapes. */
function sourceOf(node: Nodes, source: string): string {
  const {start, end} = node.position ?? {}
  if (source && start?.offset !== undefined && end?.offset !== undefined) {
    const written = source.slice(start.offset, end.offset)
    // An earlier plugin may have changed the text.
    return written.includes('@') && plainOf(node).includes('@') ? written : ''
  }

  if ('children' in node) return node.children.map((child) => sourceOf(child, '')).join('')
  if (node.type !== 'text') return node.type === 'html' ? node.value : 'x'
  // Text with no place may be a plugin's data. Only a whole container is sure to be none.
  if (!start || !end) return /^@end;$/m.test(node.value) ? node.value : 'x'
  const missing = (end.offset ?? 0) - (start.offset ?? 0) - node.value.length
  const prefixes = (end.line - start.line) * (start.column - 1)
  return missing === 0 || missing === prefixes ? node.value : 'x'
}

function plainOf(node: Nodes): string {
  if ('children' in node) return node.children.map(plainOf).join('')
  return node.type === 'text' ? node.value : ''
}
