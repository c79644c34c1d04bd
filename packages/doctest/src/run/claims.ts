import {takeDirective} from '../compare/flags.js'
import type {Example, Expected} from '../example.js'

/** A line comment in an example's code. */
export interface Comment {
  /** With its marker. */
  text: string
  /** In the document. */
  line: number
  /** No code is before it on its line. */
  isAlone: boolean
  start: number
}

/** A comment that says what the code before it gives: `=> value` or `throws Error`. */
export interface Claim {
  kind: 'value' | 'throws'
  /** An error is no failure there: it says `throws`, or shows one after its arrow. */
  catches: boolean
  comment: Comment
  expected: Expected
  /** The comments right below, which may be more of it or may be prose. */
  below: string[]
  /** What follows the value as a comment of its own, unless it too was printed. */
  note: string
}

export const quoted = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g
const arrow = /^\s*=> ?/
// `throws if it is empty` is prose.
const throws =
  /^\s*(?:=>\s*)?(?:throws|raises)(?::? +(?:an? +)?|$)(?=$|error\.?$|(?:\w+\.)*[A-Z][\w$]*(?: \[\w+\])?(?::|\.?$))/

export function readClaims(comments: Comment[], marker: string, example: Example): Claim[] {
  const {code, codeLine} = example
  const claims: Claim[] = []
  let last: Claim | undefined

  for (const comment of comments) {
    const {rest: written, flags} = takeDirective(comment.text.trimEnd())
    const body = written.slice(marker.length)
    const isBelow =
      last &&
      comment.isAlone &&
      comment.line === last.expected.line + last.expected.lineCount + last.below.length
    const thrown = throws.exec(body)

    if (last && isBelow && written && !thrown && (last.kind === 'value' || !arrow.test(body))) {
      addLine(last, body)
      Object.assign(last.expected, flags && {flags})
      continue
    }

    const [lead] = thrown ?? arrow.exec(body) ?? []
    last = undefined
    if (lead === undefined) continue
    const whole = body.slice(lead.length).trim()
    const note = noteIn(whole, marker)
    const text = whole.slice(0, whole.length - note.length)
    const indent = /^\s*/.exec(code.split('\n')[comment.line - codeLine] ?? '')?.[0] ?? ''
    last = {
      kind: thrown ? 'throws' : 'value',
      catches: Boolean(thrown) || /^(?:Uncaught |\w*(?:Error|Exception)(?::|$))/.test(text),
      comment,
      below: [],
      note,
      expected: {
        text,
        flags,
        line: comment.line,
        lineCount: 1,
        margin: example.margin + indent,
        comment: {
          written: written.slice(0, written.length - note.length),
          lead: `${marker}${lead.trimEnd()} `,
          laterLead: `${marker}    `
        }
      }
    }
    claims.push(last)
  }

  return claims
}

function noteIn(text: string, marker: string): string {
  const bare = text.replace(quoted, (it) => '_'.repeat(it.length))
  const start = bare.search(new RegExp(`(?<=\\S)\\s+${marker} `))
  return start === -1 ? '' : text.slice(start)
}

function addLine({expected, below, kind}: Claim, body: string): void {
  const isSure =
    below.length === 0 &&
    (arrow.test(body) ||
      /^\s\s/.test(body) ||
      isUnfinished(expected.text) ||
      (kind === 'value' && expected.text.split('\n', 1)[0] === ''))

  if (isSure) {
    expected.text += `\n${body.replace(arrow, '')}`
    expected.lineCount++
  } else below.push(body)
}

function isUnfinished(text: string): boolean {
  const bare = text.replace(quoted, '')
  return (
    bare.replace(/[^[{]/g, '').length > bare.replace(/[^\]}]/g, '').length || /['"] \+$/.test(text)
  )
}
