// For emdd's own packages, which pin this one's version. Not public API.
export {scriptMark, scriptsOf} from './emit.js'
export {labelOf} from './example.js'
export {checkOptions, loadOptions} from './options.js'
export {summaryOf} from './report/reporter.js'
export {failed} from './result.js'
export {chosenBy} from './run/index.js'
export {startSpare} from './run/javascript/spare.js'
export {updateExpected} from './update.js'
