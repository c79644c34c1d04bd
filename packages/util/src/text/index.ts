export {checkEncoding, decode} from './decode.js'
export {encode} from './encode.js'
export {
  closingQuote,
  curlyQuote,
  type Lookalike,
  lookalikeOf,
  openingQuote,
  specialSpace
} from './lookalikes.js'
export {hasMarks, markPattern, nonce} from './marks.js'
export {embeddedAt, type Locator, type SourceFile} from './source.js'
