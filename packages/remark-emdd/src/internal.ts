// For emdd's own packages, which pin this one's version: what a host needs beyond the options.
// Not public API.
export {Fragment, isFragment} from './api/markup.js'
export {trustLevels} from './api/trust.js'
export {forChecking} from './for-checking.js'
export {type Hooked, hooks, optionNames, readOptions, schemaOf} from './read-options.js'
export {parseYaml} from './services/data/yaml.js'
export {placeOfDocArg} from './services/doc-args.js'
export {identifyHeadings} from './services/headings.js'
export type {DeclaredTemplate} from './state/declared-template.js'
export type {Hooks, Resolution} from './state/resolution.js'
