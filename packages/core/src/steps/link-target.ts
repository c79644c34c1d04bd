import type {Root} from 'hast'
import {visit} from 'unist-util-visit'

export function rehypeLinkTarget(target: string) {
  return (tree: Root): undefined => {
    visit(tree, 'element', ({tagName, properties}) => {
      const {href, rel} = properties
      // A link within the page, such as a footnote's, has to stay in it.
      if (tagName !== 'a' || typeof href !== 'string' || href.startsWith('#') || properties.target)
        return
      properties.target = target
      properties.rel = [...new Set([...(Array.isArray(rel) ? rel : []), 'noopener'])]
    })
  }
}
