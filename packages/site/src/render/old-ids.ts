import {visitType} from '@emdd/util/mdast'
import GithubSlugger from 'github-slugger'
import type {Heading, Root} from 'mdast'
import {plainTextOf} from '../components/nodes.js'

/** A site that emdd built before it knew the generator had GitHub's ids. Each heading keeps that one beside its own. */
export function remarkOldIds() {
  return (tree: Root): undefined => {
    const slugger = new GithubSlugger()
    const headings: Heading[] = []
    visitType(tree, 'heading', (it) => void headings.push(it))
    const taken = new Set(headings.map((it) => it.data?.hProperties?.id))

    for (const heading of headings.filter((it) => !('idMarker' in (it.data ?? {})))) {
      const id = slugger.slug(plainTextOf(heading))
      if (!id || taken.has(id)) continue
      heading.children.unshift({
        type: 'emphasis',
        data: {hName: 'span', hProperties: {id}},
        children: []
      })
    }
  }
}
