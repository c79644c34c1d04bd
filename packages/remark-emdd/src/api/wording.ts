import {didYouMean, quoteAll} from '@emdd/util/messages'
import {describe} from '@emdd/util/values'

/** Parts of messages, worded as emdd's own are. */
export const wording: {
  /** A value's kind, such as `an array`. */
  kindOf(value: unknown): string
  /** Each name as code, with commas between them. */
  list(names: Iterable<string>): string
  /** A sentence, with a space before it, if `name` is a likely typo for one of `known`. Otherwise empty. */
  didYouMean(name: string, known: Iterable<string>): string
} = Object.freeze({kindOf: describe, list: quoteAll, didYouMean})
