export {checkShape, checkUnguarded, guardParser, withinLimits} from './guard-parser.js'
export {HtmlTrial, needsTrial} from './html-trial.js'
export {checkLayout, type LayoutCosts} from './layout.js'
export {
  checkInputSize,
  defaultLimits,
  exceeded,
  type Limits,
  readLimits,
  withoutOverflow
} from './limits.js'
export {withShortPrefixes} from './long-prefixes.js'
export {nestingGuard, nestingLimits} from './micromark/guard.js'
export {checkNesting, htmlNestingCheck, tooDeep} from './nesting.js'
export {checkWeight, costOfData, countMatches, countNodes} from './weight.js'
export {costs, type Meter, meterOf, runningMeter, whileMetering} from './work.js'
