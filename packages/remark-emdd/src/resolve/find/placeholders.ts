import {hasSentinels} from '@emdd/util/text'
import {findPlaceholders, isLikeAddress, type Placeholder} from 'micromark-extension-emdd/internal'
import type {ParsedText, PendingCall} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {PendingPlaceholder} from './pending-placeholder.js'
import {pendingUndeclared, warnOfUndeclared} from './undeclared.js'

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
  isQuiet?: boolean | undefined
  /** All other placeholders are nodes of their own. */
  onlyAddresses?: boolean | undefined
}

/** Replace the placeholder of each visible variable by a sentinel. */
export function hidePlaceholders(given: string, search: Search): string {
  const text = hasSentinels(given) ? withoutHiddenArguments(given, search) : given
  let unfilled = ''
  let done = 0

  for (const placeholder of text.includes('@')
    ? findPlaceholders(text, {escapes: !search.isDecoded})
    : []) {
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
  const {start, path, escaped} = placeholder
  const {offset, isEscaped} = search.atSign(start + Number(escaped))
  const before = text.slice(Math.max(0, start - 2), start)
  if (isEscaped || (search.onlyAddresses && !isLikeAddress(placeholder, before))) return undefined
  const [name] = path
  const variable = findVariable(scope, name)

  // Nobody wants all of these as JSON, and other tools' documents may well name them.
  if (variable?.kind === 'other' && path.length === 1 && /^(?:docArgs|site)$/.test(name))
    return undefined

  if (variable) {
    const where = {offset, isTouched: text[start - 1] !== ' ' && /[\p{L}\p{N}]$/u.test(before)}
    return listed(new PendingPlaceholder(placeholder, variable, search.parsedText, where), search)
  }

  if (name === 'end') return undefined
  const place = locate(lines.pointAt(offset))
  if (frame.resolution.settings.strictVariables && !isLikeAddress(placeholder, before))
    return listed(pendingUndeclared(placeholder, search.parsedText, place), search)
  if (!escaped && !search.isQuiet)
    warnOfUndeclared(placeholder, search.parsedText, place, search.isDecoded === true)
  return undefined
}

/** A template's placeholders are sentinels before it is parsed, though a variable within it may hide one. */
function withoutHiddenArguments(text: string, search: Search): string {
  const {frame, scope = frame.scope} = search.parsedText
  const {sentinels} = frame.resolution

  return sentinels.replace(text, ({interpolation}) => {
    const [placeholder] = interpolation?.stateOfVariable
      ? []
      : findPlaceholders(interpolation?.written ?? '')
    const variable = placeholder && findVariable(scope, placeholder.path[0])
    if (!placeholder || variable?.kind !== 'local') return undefined
    const where = {offset: search.atSign(-1).offset, isTouched: false}
    return sentinels.add(
      listed(new PendingPlaceholder(placeholder, variable, search.parsedText, where), search)
    )
  })
}

function listed(pending: PendingCall, {pendingCalls}: Search): PendingCall {
  const {resolution} = pending.frame
  resolution.busyPhases.add('content')
  resolution.hasLateSentinels = true
  pendingCalls.push(pending)
  return pending
}
