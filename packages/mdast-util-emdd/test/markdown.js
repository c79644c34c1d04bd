import {emddFromMarkdown, emddToMarkdown} from 'mdast-util-emdd'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {gfmFromMarkdown, gfmToMarkdown} from 'mdast-util-gfm'
import {toMarkdown} from 'mdast-util-to-markdown'
import {emdd} from 'micromark-extension-emdd'
import {gfm} from 'micromark-extension-gfm'

export function parse(source, options) {
  return fromMarkdown(source, {
    extensions: [gfm(), emdd(options)],
    mdastExtensions: [gfmFromMarkdown(), emddFromMarkdown()]
  })
}

export function parsePlain(source) {
  return fromMarkdown(source, {extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()]})
}

export function serialise(tree, options) {
  return toMarkdown(tree, {extensions: [gfmToMarkdown(), emddToMarkdown(options)]})
}

/** A node without what serialising need not keep. */
export function bare({position: _position, data: _data, children, ...rest}) {
  return children ? {...rest, children: children.map(bare)} : rest
}

/** A tree with plain nodes of the same kind in place of its calls, and of a container's lines. */
export function withoutCalls(node) {
  if (node.type === 'emddBlock') return {type: 'heading', depth: 1, children: []}
  if (node.type === 'emddInline') return {type: 'inlineCode', value: 'a'}
  if (!node.children) return node
  const children = node.children.flatMap(withoutCalls)
  const line = withoutCalls({type: 'emddBlock'})
  return node.type === 'emddContainer' ? [line, ...children, line] : {...node, children}
}
