export {checkShape, checkUnguarded, guardParser, withinLimits} from './guard-parser.js'
export {
  checkInputSize,
  defaultLimits,
  exceeded,
  type Limits,
  readLimits,
  withoutOverflow
} from './limits.js'
export {withShortPrefixes} from './long-prefixes.js'
export {checkNesting, htmlNestingCheck, nestingGuard, nestingLimits, tooDeep} from './nesting.js'
