import type {Check} from '../api/outcome.js'
import type {Example, Expected} from '../examples/example.js'
import {takeDirective} from '../examples/flags.js'
import {isUnfinished, quoted, readValue} from './written-value.js'

/** A comment in an example's code. */
export interface Comment {
  /** With its marker, and without the end of a block. */
  text: string
  /** In the document. */
  line: number
  /** No code is before it on its line. */
  isAlone: boolean
  start: number
  isBlock?: boolean
}

/** How a comment opens, if it may be a claim. */
export interface Lead {
  lead: string
  kind: 'value' | 'throws'
  form: NonNullable<Check['form']>
  /** What follows the value as a comment of its own, unless it too was printed. */
  note?: string | undefined
  /** It may well be about something else, so that it counts only if it holds. */
  isOptional?: boolean | undefined
}

/** A comment that says what the code before it gives: `=> value` or `throws Error`. */
export interface Claim extends Lead {
  /** An error is no failure there: it says `throws`, or shows one. */
  catches: boolean
  comment: Comment
  expected: Expected
  /** Each of its lines, as a claim of its own would be. */
  lines: Expected[]
  /** The comments right below, which may be more of it or may be prose. */
  below: string[]
  note: string
  /** It is one line of the claim that starts there, for one of the statements above. */
  partOf?: Comment
}

const arrow = /^\s*=> ?/
// `throws if it is empty` is prose.
const throws =
  /^\s*(?:=>\s*)?(?:throws|raises)(?::? +(?:an? +)?|$)(?=$|error\.?$|(?:\w+\.)*[A-Z][\w$]*(?: \[\w+\])?(?::|\.?$))/

export function readClaims(
  comments: Comment[],
  marker: string,
  example: Example,
  otherLeadIn?: (body: string, comment: Comment) => Lead | undefined
): Claim[] {
  const codeLines = example.code.split('\n')
  const claims: Claim[] = []
  let last: Claim | undefined

  for (const comment of comments) {
    const {rest: written, flags} = takeDirective(comment.text.trimEnd())
    const body = written.slice(marker.length)
    const lead = usualLeadIn(body, comment) ?? otherLeadIn?.(body, comment)
    const indent = /^\s*/.exec(codeLines[comment.line - example.codeLine] ?? '')?.[0] ?? ''
    const place = {flags, line: comment.line, lineCount: 1, margin: example.margin + indent}
    const line = readLine(written, marker, lead, place)
    const isBelow =
      last &&
      comment.isAlone &&
      !comment.isBlock &&
      comment.line === last.expected.line + last.expected.lineCount + last.below.length

    if (last && isBelow && written && goesOn(last, lead)) {
      addLine(last, body, lead, line.expected)
      Object.assign(last.expected, flags && {flags})
      continue
    }

    last = undefined
    if (!lead) continue
    const {expected, note} = line
    const catches =
      lead.kind === 'throws' ||
      (lead.form !== 'bare' &&
        /^(?:Uncaught |\w*(?:Error|Exception)(?: \[\w+\])?(?::|$))/.test(expected.text))
    const lines = expected.text ? [{...expected}] : []
    const claim = {...lead, catches, comment, below: [], note, expected, lines}
    claims.push(claim)
    if (!comment.isBlock) last = claim
  }

  return claims
}

function usualLeadIn(body: string, {isBlock}: Comment): Lead | undefined {
  const thrown = throws.exec(body)
  const [lead] = thrown ?? arrow.exec(body) ?? []
  if (lead === undefined) return undefined
  return {lead, kind: thrown ? 'throws' : 'value', form: isBlock ? 'lead' : 'arrow'}
}

function readLine(
  written: string,
  marker: string,
  {lead = '', note: known}: Partial<Lead> = {},
  place: Omit<Expected, 'text'>
): {expected: Expected; note: string} {
  const whole = written.slice(marker.length + lead.length).trim()
  const note = known ?? noteIn(whole, marker)
  const comment = {
    written: written.slice(0, written.length - note.length),
    lead: `${written.slice(0, marker.length)}${lead.trimEnd()} `,
    laterLead: `${marker}    `
  }
  return {expected: {...place, text: whole.slice(0, whole.length - note.length), comment}, note}
}

function noteIn(text: string, marker: string): string {
  if (/^`|\n/.test(text)) return ''
  const bare = text.replace(quoted, (it) => '_'.repeat(it.length))
  const start = bare.search(new RegExp(`(?<=\\S)\\s+${marker} `))
  return start === -1 ? '' : text.slice(start)
}

/** Whether the comment right below a claim belongs to it. */
function goesOn(last: Claim, next: Lead | undefined): boolean {
  if (last.form === 'arrow')
    return next?.form !== 'arrow' || (next.kind === 'value' && last.kind === 'value')
  if (next?.form === 'arrow') return false
  if (isUnfinished(last.expected.text)) return true
  if (next?.form === 'lead') return next.lead === last.lead || !last.expected.text
  return last.form === 'lead' || readValue(last.expected.text) !== undefined
}

function addLine(claim: Claim, body: string, next: Lead | undefined, line: Expected): void {
  const {expected, below, kind} = claim
  const repeatsLead =
    next?.form === claim.form &&
    (next.form === 'arrow' || (next.lead !== '' && next.lead === claim.lead))
  const isOpen = isUnfinished(expected.text)
  const isListed = kind === 'value' && expected.text.split('\n', 1)[0] === ''

  if (below.length === 0 && (repeatsLead || /^\s\s/.test(body) || isOpen || isListed)) {
    expected.text += `\n${repeatsLead ? body.slice(next.lead.length) : body}`
    expected.lineCount++
    if (repeatsLead && expected.comment) expected.comment.laterLead = expected.comment.lead
    claim.lines = (repeatsLead || isListed) && !isOpen ? [...claim.lines, line] : []
  } else below.push(body)
}
