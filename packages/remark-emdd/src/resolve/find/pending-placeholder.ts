import {didYouMean, quoteAll} from '@emdd/util/messages'
import {asWritten, isRecord} from '@emdd/util/values'
import type {Call} from 'mdast-util-emdd/internal'
import type {Placeholder} from 'micromark-extension-emdd/internal'
import type {Interpolation} from '../../api/markup.js'
import {speltMember, speltVariable} from '../../services/spelling.js'
import {valueAt} from '../../state/declared-template.js'
import {reportAtCall} from '../../state/report.js'
import type {Frame, ParsedText, PendingCall} from '../../state/resolution.js'
import {type Scope, unknown, type Variable} from '../../state/scope.js'

interface Where {
  /** Of its `@`, in the parsed text. */
  offset: number
  /** A letter or a digit is right before it. */
  isTouched: boolean
}

/** The placeholder of a variable. A loop makes very many, so one object is both the interpolation and its call. */
export class PendingPlaceholder implements Interpolation, PendingCall {
  readonly phase = 'content'
  readonly interpolation: Interpolation = this
  readonly frame: Frame
  readonly scope: Scope
  readonly written: string
  readonly raw: boolean
  readonly #placeholder: Placeholder
  readonly #variable: Variable
  readonly #parsedText: ParsedText
  readonly #where: Where

  constructor(placeholder: Placeholder, variable: Variable, parsedText: ParsedText, where: Where) {
    this.frame = parsedText.frame
    this.scope = parsedText.scope ?? parsedText.frame.scope
    this.written = placeholder.written
    this.raw = placeholder.raw
    this.#placeholder = placeholder
    this.#variable = variable
    this.#parsedText = parsedText
    this.#where = where
  }

  get node(): Call {
    const {lines, locate} = this.#parsedText
    const {offset} = this.#where
    const position = {
      start: locate(lines.pointAt(offset)),
      end: locate(lines.pointAt(offset + this.written.length))
    }
    return {type: 'emddInline', name: this.#placeholder.path[0], args: {}, position}
  }

  // Interpolations are copied and taken apart, so these two are bound.
  readonly stateOfVariable = (): 'given' | 'missing' | 'unknown' => {
    const value = this.#lookUp()
    return value === unknown ? 'unknown' : value === undefined ? 'missing' : 'given'
  }

  readonly read = (): unknown => {
    const {frame, written} = this
    const value = this.#lookUp()
    if (value === unknown) return ''
    frame.resolution.budget.countValue(value)
    if (value !== undefined) return value
    // It may be an address, such as `me@site.com;`.
    if (this.#where.isTouched && !frame.resolution.settings.strictVariables) return written
    const path = this.#placeholder.path.join('.')
    const shown = frame.isTemplate ? ', so this is left empty' : ', so this stays text'
    const outcome = frame.resolution.settings.strictVariables ? '' : shown
    const reason = `\`${path}\` has no value${outcome}.${this.#hint()} If it may be missing, write \`@${path}?;\`.`
    reportAtCall(this, 'missing-value', reason)
    return frame.isTemplate ? '' : written
  }

  #hint(): string {
    const [, ...keys] = this.#placeholder.path
    const last = keys.pop()
    const holder = valueAt(this.#variable.read(), keys)
    if (last === undefined || !isRecord(holder) || Object.hasOwn(holder, last)) return ''
    const known = Object.keys(holder).slice(0, 200)
    const suggestion = didYouMean(last, known)
    return suggestion || known.length === 0 || known.length > 12
      ? suggestion
      : ` The keys there are ${quoteAll(known)}.`
  }

  #lookUp(): unknown {
    const {written, path, optional, escaped} = this.#placeholder
    if (escaped) return written.slice(1)
    const whole = speltVariable(this, path[0], this.#variable)
    if (whole.value === unknown) return unknown
    const spelt = path.length > 1 ? speltMember(whole.value, path.slice(1)) : whole
    return asWritten(spelt) ?? (optional ? '' : undefined)
  }
}
