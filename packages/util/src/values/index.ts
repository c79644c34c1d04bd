export {type DayOrder, type Moment, momentsOf, orderOfColumn} from './dates.js'
export {checkJsonDepth, dataTooDeep, mostDataDepth, tokensOfJson} from './depth.js'
export {keysInOrder, noteKeyOrder} from './key-order.js'
export {type DecimalMark, markOfColumn, numberText, readingsOfNumber} from './numbers.js'
export {holdsMembers, plainOptions, withInherited} from './options.js'
export {
  asWritten,
  copySpellings,
  itemsAsWritten,
  noteSpelling,
  type Spelt,
  speltAs,
  speltAt,
  speltList,
  speltObject
} from './spellings.js'
export {describe, isRecord, mapStrings, refusePromise, stringsIn, textOf} from './values.js'
