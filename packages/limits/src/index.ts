export {
  checkShape,
  checkUnguarded,
  guardParser,
  takeAsParsed,
  withinLimits
} from './guard-parser.js'
export {HtmlTrial, needsTrial} from './html-trial.js'
export {
  checkInputSize,
  defaultLimits,
  exceeded,
  type Limits,
  readLimits,
  scaleOf,
  withoutOverflow
} from './limits.js'
export {withShortPrefixes} from './long-prefixes.js'
export {
  costs,
  isCounted,
  type Meter,
  meterOf,
  runningMeter,
  startMeter,
  whileMetering
} from './meter.js'
export {checkNesting, htmlNestingCheck, tooDeep} from './nesting.js'
export {nestingGuard, nestingLimits} from './nesting-guard.js'
export {
  checkWeight,
  costOfAttribute,
  costOfData,
  costOfParsing,
  countMatches,
  countNodes
} from './weight.js'
export {workCounter} from './work-counter.js'
