import {costs} from '@emdd/limits'
import {hasMarks} from '@emdd/util/text'
import {didYouMeanVariable} from '../../services/variables.js'
import {type Placeholder, placeholdersIn} from '../../state/placeholder-syntax.js'
import {report} from '../../state/report.js'
import type {Passage, PendingCall} from '../../state/resolution.js'
import {findVariable, type Variable} from '../../state/scope.js'
import {PendingPlaceholder} from './pending-placeholder.js'

/** A text to search, and where it stands. */
export interface Search {
  passage: Passage
  /** The list to add the new holes to. */
  pendingCalls: PendingCall[]
  /** The `@` at an index of the text, in the passage. It is asked in order. */
  atSign(index: number): {offset: number; isEscaped?: boolean}
  /** Markdown has taken the escapes out of it. */
  isDecoded?: boolean
  /** It may be searched again once it is parsed, and slips are reported then. */
  isQuiet?: boolean
}

/** Replace the placeholder of each visible variable by a mark. */
export function markPlaceholders(given: string, search: Search): string {
  const text = hasMarks(given) ? withoutHiddenArguments(given, search) : given
  let marked = ''
  let done = 0

  for (const placeholder of text.includes('@') ? placeholdersIn(text, search.isDecoded) : []) {
    const pending = holeAt(text, placeholder, search)
    if (!pending) continue
    marked += text.slice(done, placeholder.start) + pending.frame.resolution.marks.add(pending)
    done = placeholder.start + placeholder.written.length
  }

  return marked + text.slice(done)
}

/** The hole for a placeholder, unless it is text. */
export function holeAt(
  text: string,
  placeholder: Placeholder,
  search: Search
): PendingCall | undefined {
  const {frame, lines, locate, scope = frame.scope} = search.passage
  const {written, start, path, escaped} = placeholder
  const {offset, isEscaped} = search.atSign(start + Number(escaped))
  if (isEscaped) return undefined
  const [name] = path
  const variable = findVariable(scope, name)

  // Nobody wants all of these as JSON, and other tools' documents may well name them.
  if (variable?.kind === 'other' && path.length === 1 && /^(?:docArgs|site)$/.test(name))
    return undefined

  if (variable) {
    const isTouched =
      text[start - 1] !== ' ' && /[\p{L}\p{N}]$/u.test(text.slice(Math.max(0, start - 2), start))
    return pendingHoleOf(placeholder, variable, search, {offset, isTouched})
  }

  if (escaped || search.isQuiet || name === 'end') return undefined
  frame.resolution.meter?.countWork(costs.task)
  const meant = didYouMeanVariable(name, scope, true)
  if (!meant) return undefined
  const reason = `No variable is named \`${name}\`, so this stays text.${meant} If it is meant as text${search.isDecoded ? `, write \`\\${written}\`` : ', give the variable another name'}.`
  report(frame, 'unknown-variable', reason, {place: locate(lines.pointAt(offset))})
  return undefined
}

/** A template's placeholders are marks before it is parsed, though a variable within it may hide one. */
function withoutHiddenArguments(text: string, search: Search): string {
  const {frame, scope = frame.scope} = search.passage
  const {marks} = frame.resolution

  return marks.replace(text, ({hole}) => {
    const [placeholder] = hole?.stateOfVariable ? [] : placeholdersIn(hole?.written ?? '')
    const variable = placeholder && findVariable(scope, placeholder.path[0])
    if (!placeholder || variable?.kind !== 'local') return undefined
    const {offset} = search.atSign(-1)
    return marks.add(pendingHoleOf(placeholder, variable, search, {offset, isTouched: false}))
  })
}

function pendingHoleOf(
  placeholder: Placeholder,
  variable: Variable,
  {passage, pendingCalls}: Search,
  where: {offset: number; isTouched: boolean}
): PendingCall {
  const pending = new PendingPlaceholder(placeholder, variable, passage, where)
  const {resolution} = passage.frame
  resolution.busyPhases.add('content')
  resolution.hasLateMarks = true
  pendingCalls.push(pending)
  return pending
}
