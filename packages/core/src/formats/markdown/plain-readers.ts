import {guardParser, type Limits, nestingGuard, workCounter} from '@emdd/limits'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {type Processor, unified} from 'unified'
import {type Fallback, NeedsMicromark} from '../../engine/dialect.js'
import {parseNatively} from '../../engine/native.js'
import {gfmExtensions} from '../../features/gfm.js'
import type {Engine} from '../../settings/engines.js'

/** Parsers for CommonMark and for GFM that know no calls, held to the limits of a stranger's document. */
export function plainReaders(limits: Limits, engine: Engine | undefined): Processor[] {
  const {maxNesting} = limits

  return [false, true].map((gfm) => {
    const {extensions, mdastExtensions} = gfm ? gfmExtensions() : {}
    const guarded = [...(extensions ?? []), nestingGuard(maxNesting), workCounter]
    const dialect = {gfm, frontmatter: false, names: undefined, maxNesting}
    const withMicromark: Fallback = (text, more) =>
      fromMarkdown(text, {extensions: [...guarded, more], mdastExtensions})
    const reader = unified()

    reader.parser = (source) => {
      const tree =
        engine === 'micromark' ? undefined : parseNatively(source, dialect, withMicromark)
      return !tree || tree instanceof NeedsMicromark ? withMicromark(source, {}) : tree
    }

    guardParser(reader, limits)
    return reader
  })
}
