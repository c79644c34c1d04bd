import {likelyMeant} from '@emdd/util/messages'
import {argumentOf, type Head, type Span} from 'remark-emdd/internal'
import {readHead} from './heads.js'
import {rewrites} from './rewrites.js'

export interface Fix extends Span {
  title: string
  text: string
}

/** The edits that a message suggests. `offset` is where it points. */
export function fixesFor(reason: string, text: string, offset: number): Fix[] {
  const fixes: Fix[] = []
  const head = readHead(text, offset)
  const lineEnd = text.indexOf('\n', offset)
  const near = text.slice(offset, Math.max(head?.to ?? 0, lineEnd === -1 ? text.length : lineEnd))

  const lineStart = text.lastIndexOf('\n', offset) + 1
  const line = text.slice(lineStart, offset) + near

  for (const {1: meant = '', index} of reason.matchAll(/Did you mean `@?([^`]+)`/g)) {
    const before = reason.slice(0, index)
    const typo = typoInPath(head, meant, before) ?? typoIn(near, meant, before, offset)
    if (typo) fixes.push({...typo, title: `Change to \`${typo.text}\``})
  }

  const [, choices = '', given = ''] = /must be one of (.*), not `([^`]+)`/.exec(reason) ?? []
  const chosen = head?.args.find((it) => it.value?.text === given)?.value
  for (const [choice] of chosen ? choices.matchAll(/[\w-]+/g) : [])
    if (chosen) fixes.push({...chosen, title: `Change to \`${choice}\``, text: choice})

  const [, missing] = /has no value for `([\w-]+)`\. Give it/.exec(reason) ?? []
  const misspelt = missing && head?.args.find(({name}) => likelyMeant(name.text, [missing]))?.name
  if (misspelt) fixes.push({...misspelt, title: `Change to \`${missing}\``, text: missing})
  else if (missing && head?.isClosed)
    fixes.push({
      title: `Give \`${missing}\``,
      text: ` ${missing}=""`,
      from: head.to - 1,
      to: head.to - 1
    })

  for (const {cue, find, write} of rewrites) {
    const cued = cue.exec(reason)
    const all = cued ? [...line.matchAll(new RegExp(find, 'g'))] : []
    // A line may have several calls.
    const found = all.find((it) => lineStart + it.index + it[0].length > offset) ?? all[0]
    const written = found && cued && write(found, cued)
    if (found && written)
      fixes.push({
        title: `Write \`${written}\``,
        text: written,
        from: lineStart + found.index,
        to: lineStart + found.index + found[0].length
      })
  }

  if (/\b(?:end|close|add|write)\b[^.]*`@end;`/i.test(reason) && head && text[head.to] === ':')
    fixes.push(endFor(head, text))

  if (
    reason.includes('`;`') &&
    head?.isClosed &&
    !/^[ \t]*[;:]/.test(text.slice(head.to, head.to + 9))
  )
    fixes.push({
      title: 'Add `;`',
      // Right above a fence, the `;` would look like a mistake.
      text: /^\n(?:```|~~~)/.test(text.slice(head.to, head.to + 4)) ? ';\n' : ';',
      from: head.to,
      to: head.to
    })

  for (const {1: advised = ''} of reason.matchAll(/\b(?:[Ww]rite|[Uu]se) `([^`]+)`/g)) {
    const title = `Write \`${advised}\``
    const [placeholder = ''] = /^@[\w.-]+;/.exec(near) ?? []
    if (advised.startsWith('\\@') && near.startsWith('@'))
      fixes.push({title, text: '\\', from: offset, to: offset})
    else if (placeholder && advised === placeholder.replace(';', '?;'))
      fixes.push({title, text: advised, from: offset, to: offset + placeholder.length})
  }

  return fixes
}

function endFor(head: Head, text: string): Fix {
  const typo = /(?<=^[ \t>]*)@end(?!;$)[ (]?\w*\)?[;:]?$/im.exec(text.slice(head.to))
  const from = typo ? head.to + typo.index : text.length
  if (typo) return {title: 'Change to `@end;`', text: '@end;', from, to: from + typo[0].length}
  const lines = `${text.endsWith('\n') ? '' : '\n'}\n@end;\n`
  return {title: 'End it at the end of the file', text: lines, from, to: from}
}

/** A file's name may have any characters, so all of it is replaced. */
function typoInPath(
  head: Head | undefined,
  meant: string,
  before: string
): Omit<Fix, 'title'> | undefined {
  const src = head && argumentOf(head, 'src')
  const name = src?.text.split('/').at(-1)
  if (!src || !name || src.isExpression || /region|argument/.test(before) || !before.includes(name))
    return undefined
  return {from: src.to - name.length, to: src.to, text: meant.split('/').at(-1) ?? ''}
}

/** The misspelt word is one that the message quotes. A suggestion may be a whole path, or its last part. */
function typoIn(
  near: string,
  meant: string,
  before: string,
  offset: number
): Omit<Fix, 'title'> | undefined {
  const quoted = before.match(/`[^`]+`/g)?.join('') ?? ''
  const ways = [meant, meant.split(/[./]/).at(-1) ?? '', meant.split('/').at(-1) ?? '']

  for (const text of ways)
    for (const pattern of [/[^\s"'(){}=@;#]+/g, /[^\s"'(){}=@;#/]+/g, /[\p{L}\p{N}_-]+/gu])
      for (const {0: word, index} of near.matchAll(pattern))
        if (
          word !== text &&
          quoted.includes(word.replace(/^\.\//, '')) &&
          likelyMeant(word, [text])
        )
          return {text, from: offset + index, to: offset + index + word.length}

  return undefined
}
