import type {Names, Span} from 'remark-emdd/internal'
import type {Outline} from './outline.js'

/** What completion needs of a text that differs from an earlier one within one line. Nothing, for any other change. */
export function afterTyping(
  {text: before, outline, names}: {text: string; outline: Outline; names: Names},
  text: string
): {outline: Outline; names: Names} | undefined {
  const shortest = Math.min(before.length, text.length)
  let start = 0
  let kept = 0
  while (start < shortest && before.charCodeAt(start) === text.charCodeAt(start)) start++
  while (
    kept < shortest - start &&
    before.charCodeAt(before.length - kept - 1) === text.charCodeAt(text.length - kept - 1)
  )
    kept++
  // A whole call may declare something.
  if (
    [before, text].some((it) =>
      /[\n`~]|@end|@include|\)[;:]/.test(it.slice(start, it.length - kept))
    )
  )
    return undefined

  const moved = (offset: number) =>
    offset >= start && offset > 0 ? Math.max(start, offset + text.length - before.length) : offset
  const shifted = <Item extends Span>(it: Item) => ({
    ...it,
    from: it.from > start ? moved(it.from) : it.from,
    to: moved(it.to)
  })
  const heads = names.heads.map((it) => ({...shifted(it), inside: shifted(it.inside)}))
  const declarations = names.declarations.map((it) => ({
    ...shifted(it),
    visible: shifted(it.visible)
  }))

  return {
    outline: {...outline, literals: outline.literals.map(shifted)},
    names: {heads, declarations, uses: [], unclear: []}
  }
}
