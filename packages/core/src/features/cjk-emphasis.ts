import {cjkFriendlyExtension} from 'micromark-extension-cjk-friendly'
import {gfmStrikethroughCjkFriendly} from 'micromark-extension-cjk-friendly-gfm-strikethrough'
import type {Syntax} from './syntax.js'

/**
 * Emphasis and strikethrough that open and close beside Chinese, Japanese and Korean text, which has
 * no spaces around its punctuation. Markdown is still written so that any reader can read it.
 */
export function cjkEmphasis(strikethrough: {singleTilde: boolean} | false): Syntax {
  const emphasis = cjkFriendlyExtension()
  // Only its construct is new. The feature `strikethrough` has the rest.
  const tildes = strikethrough ? gfmStrikethroughCjkFriendly(strikethrough).text : {}
  return {
    micromark: {...emphasis, text: {...emphasis.text, ...tildes}},
    fromMarkdown: {},
    toMarkdown: {}
  }
}
