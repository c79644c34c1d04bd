import {slipOf} from '@emdd/messages'
import {readHead, type Span} from './heads.js'

export interface Fix extends Span {
  title: string
  text: string
}

/** Advice in words: what tells it in a message, what it is about on that line, and what to write. */
const rewrites: Array<{cue: RegExp; find: RegExp; write(found: RegExpExecArray): string}> = [
  {cue: /straight/, find: /[“„‘]([^“”‘’"]*)[”“’"]/, write: (it) => `"${it[1]}"`},
  {cue: /braces/, find: /\b(test|of|value)="([^"]*)"/, write: (it) => `${it[1]}={${it[2]}}`},
  {cue: /quotes/, find: /\b([\w-]+)=([^\s"'{“‘)][^\s)]*)/, write: (it) => `${it[1]}="${it[2]}"`},
  {cue: /`==`/, find: /(?<=\{[^{}]*[^=!<>])=(?!=)/, write: () => '=='},
  {cue: /\?\? ''/, find: /(?<=\bvalue=\{)[^{}]+(?=\})/, write: (it) => `${it[0]} ?? ''`}
]

/** The edits that a message suggests. `offset` is where it points. */
export function fixesFor(reason: string, text: string, offset: number): Fix[] {
  const fixes: Fix[] = []
  const head = readHead(text, offset)
  const lineEnd = text.indexOf('\n', offset)
  const near = text.slice(offset, Math.max(head?.to ?? 0, lineEnd === -1 ? text.length : lineEnd))

  const lineStart = text.lastIndexOf('\n', offset) + 1
  const line = text.slice(lineStart, offset) + near

  for (const {1: meant = '', index} of reason.matchAll(/Did you mean `@?([^`]+)`/g)) {
    const slip = slipIn(near, meant, reason.slice(0, index))
    if (slip)
      fixes.push({
        title: `Change to \`${slip.text}\``,
        text: slip.text,
        from: offset + slip.from,
        to: offset + slip.to
      })
  }

  for (const {1: advised = ''} of reason.matchAll(/\b(?:[Ww]rite|[Uu]se) `([^`]+)`/g)) {
    const title = `Write \`${advised}\``
    const [placeholder = ''] = /^@[\w.-]+;/.exec(near) ?? []
    if (advised.startsWith('\\@') && near.startsWith('@'))
      fixes.push({title, text: '\\', from: offset, to: offset})
    else if (placeholder && advised === placeholder.replace(';', '?;'))
      fixes.push({title, text: advised, from: offset, to: offset + placeholder.length})
  }

  const [, choices = '', given = ''] = /must be one of (.*), not `([^`]+)`/.exec(reason) ?? []
  const chosen = head?.args.find((it) => it.value?.text === given)?.value
  for (const [choice] of chosen ? choices.matchAll(/[\w-]+/g) : [])
    if (chosen) fixes.push({...chosen, title: `Change to \`${choice}\``, text: choice})

  const [, missing] = /has no value for `([\w-]+)`\. Give it/.exec(reason) ?? []
  if (missing && head?.isClosed)
    fixes.push({
      title: `Give \`${missing}\``,
      text: ` ${missing}=""`,
      from: head.to - 1,
      to: head.to - 1
    })

  for (const {cue, find, write} of rewrites) {
    const found = cue.test(reason) ? find.exec(line) : null
    const written = found && write(found)
    if (found && written)
      fixes.push({
        title: `Write \`${written}\``,
        text: written,
        from: lineStart + found.index,
        to: lineStart + found.index + found[0].length
      })
  }

  if (/\b(?:end|close|add|write)\b[^.]*`@end;`/i.test(reason) && text[head?.to ?? 0] === ':')
    fixes.push({
      title: 'End it at the end of the file',
      text: `${text.endsWith('\n') ? '' : '\n'}\n@end;\n`,
      from: text.length,
      to: text.length
    })

  if (reason.includes('`;`') && head?.isClosed && !/[;:]/.test(text[head.to] ?? ''))
    fixes.push({title: 'Add `;`', text: ';', from: head.to, to: head.to})

  return fixes
}

/** The misspelt word is one that the message quotes. A suggestion may be a whole path, or its last part. */
function slipIn(near: string, meant: string, before: string): (Span & {text: string}) | undefined {
  const quoted = before.match(/`[^`]+`/g)?.join('') ?? ''
  const ways = [meant, meant.split(/[./]/).at(-1) ?? '', meant.split('/').at(-1) ?? '']

  for (const text of ways)
    for (const pattern of [/[^\s"'(){}=@;#]+/g, /[^\s"'(){}=@;#/]+/g, /[\p{L}\p{N}_-]+/gu])
      for (const {0: word, index} of near.matchAll(pattern))
        if (word !== text && quoted.includes(word.replace(/^\.\//, '')) && slipOf(word, [text]))
          return {text, from: index, to: index + word.length}

  return undefined
}
