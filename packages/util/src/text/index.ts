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
export {hasSentinels, nonce, sentinelPattern} from './sentinels.js'
export {embeddedAt, type Locator, type SourceFile} from './source.js'
