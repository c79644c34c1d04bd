import {replaceProse} from '@emdd/util/mdast'
import {LinkifyIt} from 'linkify-it'
import type {Nodes, Root} from 'mdast'

/** An address has `//`, `@`, or a dot before its top-level domain, of which one is Cyrillic. */
const mayHaveAddress = /\/\/|@|\.[a-zр]/i

/** Make links of the addresses in prose, bare domains too. */
export function createLinkifier() {
  const linkifier = new LinkifyIt({fuzzyLink: true})

  return (tree: Root): undefined => {
    replaceProse(tree, ({value}, {inLink}) => {
      const matches = inLink || !mayHaveAddress.test(value) ? null : linkifier.match(value)
      if (!matches) return undefined
      const nodes: Nodes[] = []
      let done = 0

      for (const {index, lastIndex, raw, url} of matches) {
        if (index > done) nodes.push({type: 'text', value: value.slice(done, index)})
        nodes.push({type: 'link', url, title: null, children: [{type: 'text', value: raw}]})
        done = lastIndex
      }

      return done < value.length ? [...nodes, {type: 'text', value: value.slice(done)}] : nodes
    })
  }
}
