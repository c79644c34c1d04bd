import {parseFragment, serialize} from 'parse5'

const blockTags = new Set(
  `aside blockquote details div h1 h2 h3 h4 h5 h6 hr li main nav ol p pre section summary table
  tbody td th thead tr ul #document-fragment`.split(/\s+/)
)

/** HTML as a parser reads it, without the whitespace next to block-level tags. */
export function normalise(html) {
  const fragment = parseFragment(html)
  trim(fragment)
  return serialize(fragment)
}

function trim(parent) {
  if (parent.nodeName === 'pre') return
  const children = parent.childNodes ?? []
  const isBlock = (node) => blockTags.has((node ?? parent).nodeName)

  for (const [index, node] of children.entries()) {
    if (node.nodeName !== '#text') trim(node)
    else {
      if (isBlock(children[index - 1])) node.value = node.value.trimStart()
      if (isBlock(children[index + 1])) node.value = node.value.trimEnd()
    }
  }
}
