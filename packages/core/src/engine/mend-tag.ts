import type {MdxJsxFlowElement} from 'mdast-util-mdx'
import {moveTo, type Reparser} from './reparse.js'
import {endOf, startOf} from './source-text.js'

/** Give an element of MDX the attributes that micromark reads in its tag alone. Tells whether that could be done. */
export function mendTag(node: MdxJsxFlowElement, source: string, reparser: Reparser): boolean {
  const {position, children, name} = node
  const [first] = children
  if (!position) return false
  // How far the tag is indented decides what the lines of its expressions lose.
  const indent = source.slice(startOf(node) - position.start.column + 1, startOf(node))
  if (
    /\S/.test(indent) &&
    source
      .slice(startOf(node), first ? startOf(first) : endOf(node))
      .trimEnd()
      .includes('\n')
  )
    return false
  const tag = first
    ? `${source.slice(startOf(node), startOf(first)).replace(/\n[\s>]*$/, '')}\n</${name ?? ''}>`
    : source.slice(startOf(node), endOf(node))
  const preface = `\n${/\S/.test(indent) ? '' : indent}`
  const [only, more] = reparser.parse(preface + tag, moveTo(position.start, preface)).children
  if (more || only?.type !== 'mdxJsxFlowElement' || only.children.length > 0) return false
  node.attributes = only.attributes
  return true
}
