import {types} from 'micromark-util-symbol'
import type {TokenizeContext} from 'micromark-util-types'

/** HTML elements whose content holds no calls. */
export const literalElements: ReadonlySet<string> = new Set([
  'code',
  'pre',
  'script',
  'style',
  'textarea'
])

/** How far each run of text has been searched, so that many calls in it take linear time. */
const searched = new WeakMap<TokenizeContext, {offset: number; depth: number}>()

/** Whether inline HTML earlier in this run of text left a literal element open. */
export function inLiteralElement(context: TokenizeContext): boolean {
  let {offset, depth} = searched.get(context) ?? {offset: 0, depth: 0}
  const tags: string[] = []

  for (let index = context.events.length - 1; index >= 0; index--) {
    const [kind, token] = context.events[index] ?? []
    if (kind !== 'exit' || !token) continue
    if (token.end.offset <= offset) break
    if (token.type === types.htmlText) tags.push(context.sliceSerialize(token))
  }

  for (const tag of tags.reverse()) {
    const [, slash, name = ''] = /^<(\/?)([\w-]+)[\s/>]/.exec(tag) ?? []
    if (literalElements.has(name.toLowerCase())) depth = Math.max(0, depth + (slash ? -1 : 1))
  }

  searched.set(context, {offset: context.now().offset, depth})
  return depth > 0
}
