import type {Nodes} from 'mdast'
import type {Call} from 'mdast-util-emdd/internal'
import {readHead} from 'micromark-extension-emdd/internal'
import type {ParsedText} from '../../state/resolution.js'

/** What only looks like a call, as the Markdown that it would be. With `isLiteral`, all of it is one text. */
export function asWritten(node: Call, {lines}: ParsedText, isLiteral: boolean): Nodes[] {
  const {position, data} = node
  const source = lines.text.slice(position?.start.offset, position?.end.offset)
  const paragraph = (value: string): Nodes => ({
    type: 'paragraph',
    children: [{type: 'text', value, position}],
    position
  })
  if (node.type === 'emddInline') return [{type: 'text', value: source, position}]
  const head = source.slice(0, readHead(source, 0).end)

  if (node.type === 'emddContainer' && !isLiteral)
    return [
      paragraph(`${head}:`),
      ...node.children,
      ...(data?.unclosed ? [] : [paragraph('@end;')])
    ]
  if (node.type !== 'emddBlock' || data?.form !== 'fenced' || isLiteral) return [paragraph(source)]
  return [
    paragraph(head),
    {type: 'code', lang: node.lang, meta: data.meta ?? null, value: node.value ?? ''}
  ]
}
