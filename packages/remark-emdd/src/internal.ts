// For emdd's own packages, which pin this one's version. Not public API.
export {placeOfDocArg} from './builtins/doc-args.js'
export {builtins} from './builtins/index.js'
export {fillTemplate, findTemplate} from './builtins/weave.js'
export {forChecking} from './check/options.js'
export {checkEncoding, decode} from './decode.js'
export {Fault} from './diagnostics/fault.js'
export {failIfErrors} from './diagnostics/reporter.js'
export {didYouMean} from './diagnostics/suggestions.js'
export {encode} from './encode.js'
export {identifyHeadings} from './heading-ids.js'
export {mapAttributes} from './html/attributes.js'
export {decodeReferences, escapeHtml} from './html/escape.js'
export {finishResults} from './html/finish.js'
export {gatherHeadings, type HtmlHeading, headingsInHtml} from './html/headings.js'
export {isUnsafeUrl, mapUrls} from './html/urls.js'
export {rebase} from './include/rebase-urls.js'
export {withinLimits} from './limits/guard-parser.js'
export {checkInputSize, defaultLimits, readLimits} from './limits/limits.js'
export {
  checkNesting,
  htmlNestingCheck,
  nestingGuard,
  nestingLimits,
  tooDeep
} from './limits/nesting.js'
export {Fragment, isFragment} from './markup.js'
export {dataOf} from './nodes.js'
export {type Hooks, hooks, optionNames, readOptions, schemaOf, trustLevels} from './options.js'
export {replaceProse} from './prose.js'
export {literalRangesOf} from './resolve/literal-ranges.js'
export type {Resolution, Site} from './resolve/resolution.js'
export {siteOf} from './resolve/run-call.js'
export {sanitizeMarkdown} from './sanitize/markdown-tree.js'
export {Sanitizer} from './sanitize/sanitizer.js'
export {isThenable, runTask, type Task, wait} from './task.js'
export type {DeclaredTemplate} from './templates.js'
export {describe, isRecord, mapStrings} from './values.js'
