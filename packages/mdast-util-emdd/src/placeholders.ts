import type {Parents} from 'mdast'
import type {CompileContext, Token} from 'mdast-util-from-markdown'
import type {Options, State} from 'mdast-util-to-markdown'
import {findPlaceholders, namePattern} from 'micromark-extension-emdd/internal'
import type {EmddPlaceholder} from './nodes.js'

export function enterPlaceholder(this: CompileContext, token: Token): undefined {
  const [found] = findPlaceholders(this.sliceSerialize(token))
  if (!found) throw new Error('Expected a placeholder')
  const {path, optional, raw} = found
  this.enter({type: 'emddPlaceholder', path, optional, raw}, token)
  markRoot.call(this)
}

export function markRoot(this: CompileContext): undefined {
  const [root] = this.stack
  if (root?.type === 'root') root.data = {...root.data, emddPlaceholders: true}
}

export function sourceOfPlaceholder({path, optional, raw}: EmddPlaceholder): string {
  return `@${path.join('.')}${optional ? '?' : ''}${raw ? '|raw' : ''};`
}

export function writePlaceholder(
  node: EmddPlaceholder,
  _: Parents | undefined,
  {stack}: State
): string {
  const source = sourceOfPlaceholder(node)
  if (findPlaceholders(source)[0]?.written !== source)
    throw new Error(`Cannot write the placeholder \`${source}\`: its path is none of names`)
  return (stack as string[]).includes('tableCell') ? source.replace('|', '\\|') : source
}

const ending = String.raw`\??(?:\|raw)?;`

/** Where placeholders are nodes, text that has the form of one is escaped, unless it is like an address. */
export const escapesOfPlaceholders: NonNullable<Options['unsafe']> = [
  {character: '@', after: `(?=${namePattern}${ending})`},
  {character: '@', before: '(?<![A-Za-z\\d])', after: `(?=${namePattern}\\.[^\\s@;]+;)`}
]
