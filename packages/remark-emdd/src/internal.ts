// For emdd's own packages, which pin this one's version. Not public API.

export {Fragment, isFragment} from './api/markup.js'
export {trustLevels} from './api/options.js'
export {builtins} from './builtins/index.js'
export {fillTemplate, findTemplate} from './builtins/weave.js'
export {forChecking} from './check/options.js'
export {type Hooked, hooks, optionNames, readOptions, schemaOf} from './read-options.js'
export {siteOf} from './resolve/run-call.js'
export {readImport} from './services/code/compile.js'
export {placeOfDocArg} from './services/doc-args.js'
export {identifyHeadings} from './services/headings.js'
export type {DeclaredTemplate} from './state/declared-template.js'
export type {Hooks, PendingCall, Resolution} from './state/resolution.js'
