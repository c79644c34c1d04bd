import type {ParseOptions} from '../api/doc.js'
import {Fragment, type FragmentOptions, type Part} from '../api/markup.js'
import type {CallTexts} from './call-texts.js'
import type {Excerpt} from './files/excerpt.js'
import {checkForCycle} from './files/read.js'
import {withValues} from './joined-text.js'
import {fillPlaceholders} from './templates/placeholders.js'

/** `doc.parse`. */
export function nestedMarkdown(
  texts: CallTexts,
  markdown: string,
  {values, calls = true}: ParseOptions
): Fragment {
  const {pending} = texts
  const trace = calls ? texts.trace(markdown) : undefined
  const options: FragmentOptions = {runsCalls: calls}
  let parts: Part[]

  function inclusionOf(excerpt: Excerpt): FragmentOptions {
    // Values may be what ends a recursion.
    if (!values) checkForCycle(excerpt, pending.frame)
    const {key, file, locate} = excerpt
    return {origin: {file, locate}, include: {key, label: file.path ?? ''}}
  }

  if (trace?.excerpt) {
    const excerpt = trace.excerpt.withoutFrontMatter()
    parts = [excerpt.value]
    Object.assign(options, inclusionOf(excerpt))
  } else if (trace) {
    const pieces = texts.piecesOf(trace.written, trace.offset, trace.length)
    parts = pieces.map(({text, hole}) => hole ?? text)
    options.origin = texts.originOf(trace)
  } else {
    parts = calls ? withValues(markdown, texts) : [markdown]
    const around = calls ? texts.excerpts.findLast((it) => it.isWithin(markdown)) : undefined
    if (around) Object.assign(options, inclusionOf(around.within(markdown)))
  }

  if (!values) return new Fragment('markdown', parts, options)
  const filled = fillPlaceholders(parts, values, pending)
  return new Fragment('markdown', filled.parts, {...options, args: filled.args})
}
