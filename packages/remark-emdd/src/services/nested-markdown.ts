import type {ParseOptions} from '../api/doc.js'
import {Fragment, type FragmentOptions, type Part} from '../api/markup.js'
import type {CallTexts} from './call-texts.js'
import {asMarkdown} from './files/as-markdown.js'
import type {Excerpt} from './files/excerpt.js'
import {checkForCycle} from './files/read.js'
import {withValues} from './joined-text.js'
import {fillPlaceholders, membersOf} from './templates/placeholders.js'

/** `doc.parse`. */
export function nestedMarkdown(
  texts: CallTexts,
  markdown: string,
  {values, calls = true, variables, shift, join}: ParseOptions
): Fragment {
  const {pending} = texts
  const trace = calls ? texts.trace(markdown) : undefined
  const options: FragmentOptions = {runsCalls: calls}
  let parts: Part[]

  if (!Number.isInteger(shift ?? 0))
    throw new TypeError(`\`shift\` must be a whole number, not \`${shift}\``)
  if (variables) options.variables = membersOf('variables', variables, pending)
  if (shift) options.shift = shift
  if (join) options.joins = true

  function inclusionOf(excerpt: Excerpt): FragmentOptions {
    // Values may be what ends a recursion.
    if (!values && !variables) checkForCycle(excerpt, pending.frame)
    const {key, file, locate} = excerpt
    return {origin: {file, locate}, include: {key, label: file.path ?? ''}}
  }

  if (trace?.excerpt) {
    const excerpt = asMarkdown(trace.excerpt, pending)
    parts = [excerpt.value]
    Object.assign(options, inclusionOf(excerpt))
  } else if (trace) {
    const pieces = texts.piecesOf(trace.written, trace.offset, trace.length)
    parts = pieces.map(({text, interpolation}) => interpolation ?? text)
    options.origin = texts.originOf(trace)
  } else {
    parts = calls ? withValues(markdown, texts) : [markdown]
    const around = calls ? texts.excerpts.findLast((it) => it.isWithin(markdown)) : undefined
    if (around) Object.assign(options, inclusionOf(around.within(markdown)))
  }

  if (!values) return new Fragment('markdown', parts, options)
  const {parts: filled, ...more} = fillPlaceholders(parts, values, pending)
  return new Fragment('markdown', filled, {...options, ...more})
}
