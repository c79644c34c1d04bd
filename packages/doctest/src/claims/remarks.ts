// What a claim says besides its value, which an update has to leave.

import {tidy} from '../compare/output.js'
import type {Expected} from '../examples/example.js'
import {aligned} from './spelling.js'
import {quoted, readValue} from './written-value.js'

/** Text has no end of its own, so only brackets at its end that the actual text lacks are a remark. */
export function withoutAside(expected: Expected, actual: string): Expected {
  const {text, comment} = expected
  const [remark] = /(?<=\S)\s+\(\p{L}[^()\n]*\)$/u.exec(text) ?? []
  if (!remark || !comment || tidy(actual).endsWith(')')) return expected
  return {...expected, text: text.slice(0, -remark.length), comment: {...comment, remark}}
}

/** Text that is written without quotes has no remark of plain words, as `2 days` shows. */
export function withoutRemark(expected: Expected, actual: string, isText: boolean): Expected {
  const text = aligned(expected.text)
  const {value = text, remark = ''} = readValue(text) ?? {}
  const isAllText = isText && !/^['"`]/.test(value) && /^ \p{L}/u.test(remark)
  return isAllText || !remark || remark.includes('\n') || !expected.comment
    ? withoutAside({...expected, text}, actual)
    : {...expected, text: value, comment: {...expected.comment, remark}}
}

/** It has an alternative, a comment or an ellipsis within it, or is a formula or the name of a type. */
export function holdsMoreThanValue(text: string, isText: boolean): boolean {
  const {value = text, remark = ''} = readValue(text) ?? {}
  return (
    /^,? or /.test(remark) ||
    /\.{3}|…/.test(value.replace(quoted, '')) ||
    (!isText && /^[a-z][\w.]*\(/.test(value)) ||
    /^[[{].*\/[/*]/s.test(value.replace(quoted, '')) ||
    /^(?:Number|String|Boolean|Array|Object|Function|Promise|Date|Buffer)$/.test(value)
  )
}
