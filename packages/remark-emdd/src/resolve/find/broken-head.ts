import {costs} from '@emdd/limits'
import {likelyMeant} from '@emdd/util/messages'
import {closingQuote, lookalikeOf} from '@emdd/util/text'
import type {Call} from 'mdast-util-emdd/internal'
import type {HeadReading} from 'micromark-extension-emdd/internal'
import type {Point} from 'unist'
import {report} from '../../state/report.js'
import type {Frame, ParsedText} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'

/** An `@name(` that did not become a call. */
export interface BrokenHead {
  name: string
  reading: HeadReading
  /** The text that `reading` has offsets into. */
  text: string
  /** The offset of the `@`. */
  start: number
  setting: 'blockStart' | 'prose' | 'cell' | 'link' | 'html' | 'tag' | 'jsx'
  place: Point
}

const bodyOpening = /[ \t]*(?:\{[ \t]*(?:[\r\n]|$)|[\r\n][\s>]*(?:```|~~~))/y
const containerOpening = /:[ \t]*(?:[\r\n]|$)/y
const curlyCloser = new RegExp(`^.*?(${closingQuote})[ ,)]`)

/** Whether a name is worth a message: it is registered, or nearly. */
export function mayBeCall(name: string, frame: Frame): boolean {
  const {hooks} = frame.resolution
  const {plugins} = frame.resolution.settings
  return (
    plugins.has(name) ||
    hooks.unlisted?.includes(name) ||
    likelyMeant(name, plugins.keys()) !== undefined
  )
}

export function opensBody(text: string, reading: HeadReading): boolean {
  bodyOpening.lastIndex = reading.end
  return reading.complete && bodyOpening.test(text)
}

function opensContainer({text, reading}: BrokenHead): boolean {
  containerOpening.lastIndex = reading.end
  return reading.complete && containerOpening.test(text)
}

/** Whether a call is another language's, such as `@print(x);`. */
export function isProse(call: Call, {frame, scope = frame.scope}: ParsedText): boolean {
  if (!frame.resolution.settings.commonNames.has(call.name)) return false
  const isOwn = frame.resolution.settings.plugins.get(call.name)?.commonName
  if (typeof isOwn === 'function') return !isOwn(call)
  const {form, valueStarts} = call.data ?? {}
  const isBare =
    form === 'terminated' || (form === 'container' && Object.keys(call.args).length > 0)
  if (!isBare || call.expressions || valueStarts) return false
  return !Object.keys(call.args).some((name) => findVariable(scope, name))
}

/** Other languages have `@if(` and `@data(` too, so it takes more than the name to tell that ours is meant. */
function looksLikeOurs(head: BrokenHead, name: string, frame: Frame): boolean {
  const {reading, text, start, setting} = head
  const {plugins, commonNames} = frame.resolution.settings
  if (!commonNames.has(name)) return true
  const {parameters} = plugins.get(name) ?? {}
  const line = /.*/.exec(text.slice(start, start + 1000))?.[0] ?? ''
  const [, key = '', opening = ''] =
    /^@[\w-]+\(\s*([\p{L}\p{M}\p{N}_-]+)\s*=\s*([^=])/u.exec(line) ?? []
  if (Object.hasOwn(parameters ?? {}, key)) return true
  if (opening === '{' || reading.arguments.some(({value}) => value?.source[0] === '{')) return true
  if (name !== head.name) return false
  if (!parameters) return /["'\u201C\u2018]/.test(opening) || (key !== '' && line.includes(');'))
  if (setting === 'html' || !/\):\s*$/.test(line)) return false
  const end = text.indexOf('@end;', start)
  frame.resolution.meter?.countWork(((end === -1 ? text.length : end) - start) * costs.comparison)
  return end !== -1
}

export function reportBrokenHead(head: BrokenHead, frame: Frame): void {
  const {name, reading, text, place} = head
  const {hooks} = frame.resolution
  const {plugins} = frame.resolution.settings

  const meant =
    plugins.has(name) || hooks.unlisted?.includes(name) ? name : likelyMeant(name, plugins.keys())
  if (!looksLikeOurs(head, meant ?? name, frame)) return

  if (!plugins.has(name)) {
    const isContainer = opensContainer(head) && plugins.get(meant ?? '')?.children
    if (!isTerminated(head) && !opensBody(text, reading) && !isContainer) return
    const fault = hooks.unlisted?.includes(name)
      ? `\`${name}\` is in none of the site's plugin lists, so this stays text. Add it to \`contentPlugins\`.`
      : `No plugin is named \`${name}\`, so this stays text. Did you mean \`@${meant}\`?`
    const reason = `${fault} If it is meant as text, write \`\\@${name}\`.`
    report(frame, 'unknown-plugin', reason, {place})
  } else if (head.setting === 'blockStart' && reading.valueCrossedLine) {
    const advice = isTerminated(head)
      ? 'Text follows the call on its last line, which makes it inline, and an inline value has to end within its paragraph. Move that text to a line of its own.'
      : reading.complete
        ? 'Check that its quote is closed, and end the call with `;`.'
        : (curlyCloserOf(text, head.start) ?? 'Close its quote.')
    const reason = `A value of \`@${name}\` runs over a line end, and the call is never finished. ${advice}`
    report(frame, 'unclosed-value', reason, {place})
  } else {
    report(frame, 'malformed-call', `\`@${name}(\` opens no call: ${explain(head, frame)}`, {place})
  }
}

function isTerminated({reading, text}: BrokenHead): boolean {
  return reading.complete && text[reading.end] === ';'
}

function explain(head: BrokenHead, frame: Frame): string {
  const {reading, setting, text, name} = head
  const {plugins, onlyContainers} = frame.resolution.settings

  if (setting === 'link') {
    return 'calls do not run in a link\'s destination or title, an autolink or an image\'s description. Declare a variable with `@let` and use its placeholder, or weave a template with `format="markdown"`.'
  }

  if (setting === 'jsx')
    return 'calls do not run in the attributes of JSX. Use an expression of MDX, or a template.'
  if (setting === 'tag') return "within an HTML tag, a call must stand in an attribute's quotes."
  if (!reading.complete) return explainSyntax(head)

  if (onlyContainers.has(name) || (plugins.get(name)?.children && text[reading.end] === ':')) {
    if (name === 'else')
      return '`@else` has to start its line and end it with `:`, within an `@if` or an `@each`.'
    if (
      opensContainer(head) &&
      reading.arguments.length > 0 &&
      reading.arguments.every(({value}) => !value)
    )
      return `its arguments need names and values, as in ${name === 'each' ? '`@each(of={rows} as="row"):`' : name === 'slot' ? '`@slot(name="footer"):`' : '`@if(test={user}):`'}.`
    const startsLine = /(?:^|\n)[ \t>]*$/.test(
      text.slice(Math.max(0, head.start - 200), head.start)
    )
    if (startsLine && /^[ \t]*(?:[\r\n]|$)/.test(text.slice(reading.end, reading.end + 200)))
      return 'its `:` is missing. End the line with `):`.'
    if (setting === 'html')
      return 'a container cannot start in raw HTML. Put a blank line above it.'
    if (setting === 'cell' && !startsLine)
      return 'a container cannot stand in a table cell. Put it on a line of its own, with no `|` before it, or use `@print(value={a ? b : c});`.'
    return 'a container has a line to itself, which ends with `:`. Its content follows, and then a line with `@end;`.'
  }

  if (opensBody(text, reading)) {
    return setting === 'blockStart'
      ? 'its body must be in the same list item or quote, and a fence may be indented three spaces at most.'
      : 'a call with a body must begin a block. Put it on a line of its own, with a blank line after any raw HTML, list or quote above it.'
  }

  if (!isTerminated(head)) {
    const next = /[^ \t{]/.exec(text.slice(reading.end, reading.end + 20))?.[0] ?? ''
    const lookalike = lookalikeOf(next)
    if (lookalike && lookalike.kind !== 'quote') return lookalike.advice
    if (next === ';') return 'remove the space before its `;`.'
    return `end it with \`;\`, or put a code fence on the next line. If it is meant as text, write \`\\@${name}\`.`
  }

  return setting === 'cell'
    ? 'a `|` in it ends the table cell. Write `\\|`.'
    : 'an inline call has to end within its paragraph, outside other markup.'
}

/** A value that opens with a straight quote may be meant to end at a curly one. */
function curlyCloserOf(text: string, start: number): string | undefined {
  const closer = curlyCloser.exec(text.slice(start, start + 1000))?.[1]
  return closer && lookalikeOf(closer)?.advice
}

function explainSyntax(head: BrokenHead): string {
  const {reading, text} = head
  const argument = `\`${reading.arguments.at(-1)?.name}\``
  const character = String.fromCodePoint(text.codePointAt(reading.end) ?? 10)

  if (reading.inExpression) {
    if (head.setting === 'cell' && /^.*\|/.test(text.slice(head.start, reading.end)))
      return 'a `|` in it ends the table cell. Write `\\|`.'
    return character === '@'
      ? 'in an expression, a variable is written without `@` and `;`.'
      : `the expression of ${argument} is left open. Close its braces and its quotes.`
  }

  if (reading.inValue || reading.valueCrossedLine) {
    return curlyCloserOf(text, head.start) ?? 'a quote is left open. Close it.'
  }

  const lookalike = lookalikeOf(character)
  if (lookalike) return lookalike.advice
  // A value that was meant to end at a curly quote has run on to the next one's opening quote.
  const last = reading.arguments.at(-1)?.value?.source ?? ''
  const overrun = /=\s*["']$/.test(last) ? curlyCloserOf(last, 0) : undefined
  if (overrun) return overrun
  if (reading.lastToken === 'emddArgumentEquals')
    return `put the value of ${argument} in quotes, or in braces if it is an expression.`
  if (/[\r\n]/.test(character)) return 'its `)` is missing.'
  if (
    /^[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}_-]*=/u.test(text.slice(reading.end, reading.end + 100)) &&
    reading.lastToken !== 'emddValueMarker'
  )
    return `\`${character}\` cannot stand there in the name of an argument. A name starts with an ASCII letter or \`_\`, and goes on with those, digits and \`-\`.`

  return reading.lastToken === 'emddValueMarker'
    ? `\`${character}\` follows the value of ${argument}. Escape quotes within a value, put a space between arguments, and close them with \`)\`.`
    : `\`${character}\` is unexpected. Write arguments as \`key="value"\`, and close them with \`)\`.`
}
