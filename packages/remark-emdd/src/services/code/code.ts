import {hasSentinels} from '@emdd/util/text'
import type {CodeOptions} from '../../api/doc.js'
import type {Code} from '../../state/scripts.js'
import type {CallTexts} from '../call-texts.js'
import {openingOf, withoutSemicolon} from '../data/parse.js'
import {valueInCode} from '../fill-call.js'

/** Put code between `before` and `after`, and keep its places. */
function wrap(code: Code, before: string, after: string): Code {
  return {
    lang: code.lang,
    file: code.file,
    // The line end closes a trailing comment.
    source: `${before}${code.source}\n${after}`,
    locate({line, column}) {
      const lines = code.source.split('\n')
      const end = {line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1}
      if (line > end.line) return code.locate(end)
      return code.locate({line, column: line === 1 ? Math.max(1, column - before.length) : column})
    }
  }
}

/** The body of a function, for what a plugin gave `doc.run` or `doc.compile`. */
export function codeOf(texts: CallTexts, source: string, {lang, form = 'body'}: CodeOptions): Code {
  const {node} = texts.pending
  const trace = texts.trace(source)
  const written = trace?.written?.text === source ? trace.written : undefined

  for (const {interpolation} of written && hasSentinels(written.unfilled)
    ? texts.piecesOf(written)
    : [])
    if (interpolation && !interpolation.isUnfilled) throw valueInCode(texts.pending)

  const isBody = node.type === 'emddBlock' && trace?.written && trace.written.argument === undefined
  const {file, locate} = texts.placesOf(trace)
  const code = {file, locate, source, lang: lang ?? (isBody ? node.lang : null)}
  if (form === 'body') return code
  if (form === 'expression') return wrap(code, 'return (', ')')

  if (form !== 'data')
    throw new TypeError(
      `The \`form\` of code is \`body\`, \`expression\` or \`data\`, not \`${form}\``
    )
  const data = {...code, source: withoutSemicolon(source)}
  const opening = openingOf(source)
  // `[key]: value` is a member.
  const isWhole = opening === '{' || (opening === '[' && !/^\s*\[[^\]]*\]\s*:/.test(source))
  return isWhole ? wrap(data, 'return (', ')') : wrap(data, 'return {', '}')
}
