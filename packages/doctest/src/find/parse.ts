import {
  indentedBlocks,
  indentedBlocksFromMarkdown,
  NeedsMicromark,
  parseNatively,
  readerOf,
  readSettings
} from '@emdd/core/internal'
import type {Root} from 'mdast'
import {htmlFlow} from 'micromark-core-commonmark'
import {emdd} from 'micromark-extension-emdd'
import type {Construct, Extension} from 'micromark-util-types'

const lessThan = 60
const exclamationMark = 33

/** A component's tag must not swallow a fence on the next line, as a tag of HTML does. */
const onlyComments: Construct = {
  ...htmlFlow,
  name: 'comment',
  tokenize(effects, ok, nok) {
    const start = htmlFlow.tokenize.call(this, effects, ok, nok)

    return (code) => {
      const next = start(code)
      return (second) => (second === exclamationMark ? next?.(second) : nok(second))
    }
  }
}

const components: Extension = {
  disable: {null: ['codeIndented', 'htmlFlow']},
  flow: {[lessThan]: onlyComments}
}

/** Every well-formed call counts as one, because a plugin may be given in a way that is not seen here. */
export function parseMarkdown(text: string, hasComponents: boolean): Root {
  const names = {call: () => true, container: () => true}
  const extensions = hasComponents ? [emdd(), components] : [emdd(), indentedBlocks]
  const withMicromark = (source: string, more: Extension = {}) =>
    readerOf(readSettings({engine: 'micromark'}))
      .data('micromarkExtensions', [...extensions, more])
      .data('fromMarkdownExtensions', [indentedBlocksFromMarkdown])
      .parse(source) as Root
  // Only micromark knows the notes and tabs of MkDocs, whose fences are indented.
  const native =
    hasComponents || /^[ \t>]*(?:!!!|\?\?\?|===[+!]* +")/m.test(text)
      ? undefined
      : parseNatively(text, {gfm: true, frontmatter: true, names}, withMicromark)
  return !native || native instanceof NeedsMicromark ? withMicromark(text) : native
}
