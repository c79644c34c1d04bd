import {asSpelt, listAsSpelt, spellingsOf} from '@emdd/util/values'
import {reportAtCall} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'
import {findVariable, type Spelling} from '../state/scope.js'
import type {Term} from './expressions/terms.js'

/** For a value that goes onto the page. */
export function show(pending: PendingCall, {shown, doubt}: Spelling): unknown {
  if (doubt) reportAtCall(pending, 'lost-spelling', doubt)
  return shown
}

/** Of a value that stands under this key in the data. */
export function spellingOfKey({frame}: PendingCall, key: string, value: unknown): Spelling {
  const {file} = frame.resolution
  const shown = listAsSpelt(file, value) ?? asSpelt(file, key, value)
  const both = typeof value === 'number' ? spellingsOf(file, key, value) : undefined
  if (both?.length !== 2) return {shown}
  const doubt = `The data has \`${key}\` as both \`${both[0]}\` and \`${both[1]}\`, which are one number and print as \`${value}\`. To keep them as written, put them in quotes.`
  return {shown, doubt}
}

/** Of an argument of this call, which its expression may have taken from the data. */
export function spellingOfArgument(pending: PendingCall, name: string, value: unknown): Spelling {
  const known = pending.spellings?.get(name)
  return known && known.value === value ? known.spelling : spellingOfKey(pending, name, value)
}

/** Of a variable that is visible at this call. */
export function spellingOfVariable(pending: PendingCall, name: string, value: unknown): Spelling {
  const variable = typeof value === 'number' ? findVariable(pending.scope, name) : undefined
  if (variable?.kind === 'option') return {shown: value}
  return variable?.spellingOf?.(value) ?? spellingOfKey(pending, name, value)
}

/** Of what a term gave. A number that is written there, or calculated, is none of the data's. */
export function spellingOfResult(pending: PendingCall, term: Term, value: unknown): Spelling {
  switch (term.type) {
    case 'name':
      return spellingOfVariable(pending, term.name, value)
    case 'member':
      return spellingOfKey(pending, term.key.type === 'literal' ? `${term.key.value}` : '', value)
    case 'logical':
    case 'choice': {
      const [one, other] = term.type === 'choice' ? [term.yes, term.no] : [term.left, term.right]
      const first = spellingOfResult(pending, one, value)
      return first.shown !== value || first.doubt ? first : spellingOfResult(pending, other, value)
    }
    case 'call':
      return term.name === 'sum' ? {shown: value} : spellingOfKey(pending, '', value)
    default:
      return {shown: value}
  }
}
