// For emdd's own packages, which pin this one's version. Not public API.

export {checkOptions, loadOptions} from './api/options.js'
export {scriptNotice, scriptsOf} from './emit.js'
export {labelOf} from './examples/example.js'
export {failed} from './examples/result.js'
export {findExamplesAndRest} from './find/index.js'
export {summaryOf} from './report/reporter.js'
export {chosenBy} from './run/index.js'
export {quote as quoteForShell} from './runners/shell.js'
export {updateExpected} from './update.js'
