import {parse} from 'acorn'
import {simple} from 'acorn-walk'

const beyondAscii = /[\x80-\uffff]/

/**
 * A script's own `import()` is experimental, so the launcher lends it that of a module. It also reads the
 * script as ASCII, and esbuild leaves other characters in regular expressions.
 */
export function asScript(code) {
  const edits = []
  const escaped = (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`

  simple(parse(code, {ecmaVersion: 'latest'}), {
    ImportExpression: ({start}) => edits.push([start, start + 'import'.length, 'lentImport']),
    Literal({start, end, regex, raw}) {
      if (regex && beyondAscii.test(raw))
        edits.push([start, end, raw.replace(new RegExp(beyondAscii, 'g'), escaped)])
    }
  })

  const body = edits
    .sort(([a], [b]) => b - a)
    .reduce((text, [start, end, value]) => text.slice(0, start) + value + text.slice(end), code)
  const at = body.search(beyondAscii)
  if (at !== -1) throw new Error(`Write this in ASCII: ${body.slice(at - 60, at + 20)}`)
  return `(function (bundleUrl, require, lentImport, thread) {'use strict';${body}})\n`
}
