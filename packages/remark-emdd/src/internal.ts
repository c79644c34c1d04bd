// For emdd's own packages, which pin this one's version. Not public API.
export {placeOfDocArg} from './builtins/doc-args.js'
export {decode} from './decode.js'
export {failIfErrors} from './diagnostics/reporter.js'
export {didYouMean} from './diagnostics/suggestions.js'
export {headingsInHtml} from './html/headings.js'
export {optionNames} from './options.js'
export {isRecord} from './values.js'
