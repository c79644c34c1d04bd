import {costs} from '@emdd/limits'
import {hasSentinels} from '@emdd/util/text'
import {didYouMeanVariable} from '../../services/variables.js'
import {type Placeholder, placeholdersIn} from '../../state/placeholder-syntax.js'
import {report} from '../../state/report.js'
import type {ParsedText, PendingCall} from '../../state/resolution.js'
import {findVariable, type Variable} from '../../state/scope.js'
import {PendingPlaceholder} from './pending-placeholder.js'

/** A text to search, and where it stands. */
export interface Search {
  parsedText: ParsedText
  /** The list to add the new interpolations to. */
  pendingCalls: PendingCall[]
  /** The `@` at an index of the text, in the parsed text. It is asked in order. */
  atSign(index: number): {offset: number; isEscaped?: boolean}
  /** Markdown has taken the escapes out of it. */
  isDecoded?: boolean
  /** It may be searched again once it is parsed, and typos are reported then. */
  isQuiet?: boolean
}

/** Replace the placeholder of each visible variable by a sentinel. */
export function hidePlaceholders(given: string, search: Search): string {
  const text = hasSentinels(given) ? withoutHiddenArguments(given, search) : given
  let unfilled = ''
  let done = 0

  for (const placeholder of text.includes('@') ? placeholdersIn(text, search.isDecoded) : []) {
    const pending = interpolationAt(text, placeholder, search)
    if (!pending) continue
    unfilled +=
      text.slice(done, placeholder.start) + pending.frame.resolution.sentinels.add(pending)
    done = placeholder.start + placeholder.written.length
  }

  return unfilled + text.slice(done)
}

/** The interpolation for a placeholder, unless it is text. */
export function interpolationAt(
  text: string,
  placeholder: Placeholder,
  search: Search
): PendingCall | undefined {
  const {frame, lines, locate, scope = frame.scope} = search.parsedText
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
    return pendingPlaceholderOf(placeholder, variable, search, {offset, isTouched})
  }

  if (escaped || search.isQuiet || name === 'end') return undefined
  frame.resolution.meter?.countWork(costs.task)
  const meant = didYouMeanVariable(name, scope, true)
  if (!meant) return undefined
  const reason = `No variable is named \`${name}\`, so this stays text.${meant} If it is meant as text${search.isDecoded ? `, write \`\\${written}\`` : ', give the variable another name'}.`
  report(frame, 'unknown-variable', reason, {place: locate(lines.pointAt(offset))})
  return undefined
}

/** A template's placeholders are sentinels before it is parsed, though a variable within it may hide one. */
function withoutHiddenArguments(text: string, search: Search): string {
  const {frame, scope = frame.scope} = search.parsedText
  const {sentinels} = frame.resolution

  return sentinels.replace(text, ({interpolation}) => {
    const [placeholder] = interpolation?.stateOfVariable
      ? []
      : placeholdersIn(interpolation?.written ?? '')
    const variable = placeholder && findVariable(scope, placeholder.path[0])
    if (!placeholder || variable?.kind !== 'local') return undefined
    const {offset} = search.atSign(-1)
    return sentinels.add(
      pendingPlaceholderOf(placeholder, variable, search, {offset, isTouched: false})
    )
  })
}

function pendingPlaceholderOf(
  placeholder: Placeholder,
  variable: Variable,
  {parsedText, pendingCalls}: Search,
  where: {offset: number; isTouched: boolean}
): PendingCall {
  const pending = new PendingPlaceholder(placeholder, variable, parsedText, where)
  const {resolution} = parsedText.frame
  resolution.busyPhases.add('content')
  resolution.hasLateSentinels = true
  pendingCalls.push(pending)
  return pending
}
