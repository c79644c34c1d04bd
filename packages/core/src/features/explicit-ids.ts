import {visitType} from '@emdd/util/mdast'
import type {Heading, Root} from 'mdast'
import type {Options} from 'mdast-util-to-markdown'

declare module 'mdast' {
  interface HeadingData {
    /** The `{#id}` that stood at its end. */
    idMarker?: string
  }
}

/** mdBook allows classes after the id, and Docusaurus a comment around it. */
const marker = /^\{ *(?:\/\* *)?#([^\s{}<&@`\\]+)((?: +\.[\w-]+)*) *(?:\*\/ *)?\}$/

/** Make `## One {#first}` a heading with that id. The source tells it from an escaped brace. */
export function readExplicitIds(tree: Root, text: string): void {
  if (!text.includes('{')) return
  const source = text.startsWith('\uFEFF') ? text.slice(1) : text
  visitType(tree, 'heading', (heading) => takeId(heading, source))
}

function takeId(heading: Heading, source: string): void {
  const {children} = heading
  const start = children[0]?.position?.start.offset ?? 0
  const content = source.slice(start, children.at(-1)?.position?.end.offset ?? 0)
  const brace = content.lastIndexOf('{')
  const [idMarker, id, classes] = marker.exec(content.slice(brace)) ?? []
  if (!idMarker || !id || content[brace - 1] === '\\') return
  const index = children.findLastIndex((it) => (it.position?.start.offset ?? 0) <= start + brace)
  const last = children[index]
  if (last?.type !== 'text' || !last.position) return

  last.value = last.value.slice(0, last.value.lastIndexOf('{')).trimEnd()
  const {end} = last.position
  const offset = start + content.slice(0, brace).trimEnd().length
  const column = Math.max(1, end.column - ((end.offset ?? 0) - offset))
  last.position = {...last.position, end: {...end, column, offset}}
  heading.children = children.slice(0, last.value ? index + 1 : index)
  const className = classes?.match(/[\w-]+/g)
  heading.data = {...heading.data, idMarker, hProperties: {id, ...(className && {className})}}
}

export const explicitIdsToMarkdown: Options = {
  unsafe: [{character: '{', after: ' *#', inConstruct: ['headingAtx', 'headingSetext']}]
}

/** For writing Markdown, where the marker is the id. */
export function restoreIdMarkers(tree: Root): void {
  visitType(tree, 'heading', (heading) => {
    const {idMarker} = heading.data ?? {}
    if (!idMarker) return
    heading.children.push({
      type: 'html',
      value: (heading.children.length > 0 ? ' ' : '') + idMarker
    })
    heading.data = undefined
  })
}
