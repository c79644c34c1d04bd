// For emdd's own packages, which pin this one's version: what a host needs beyond the options.
// Not public API.

export * from './analysis/index.js'
export {Fragment, isFragment} from './api/markup.js'
export {trustLevels} from './api/trust.js'
export {giveToNextRun, setupOf} from './attach.js'
export {
  type Hooked,
  hooks,
  optionNames,
  readOptions,
  readRunOptions,
  schemaOf
} from './read-options.js'
export {prepareDocument} from './resolve/prepare.js'
export {parseDataFile} from './services/data/parse.js'
export {parseYaml} from './services/data/yaml.js'
export {placeOfDocArg} from './services/doc-args.js'
export {formatDate} from './services/expressions/locale.js'
export {estreeOf} from './services/expressions/parse.js'
export {readLinkedFile} from './services/files/read.js'
export {selectLines} from './services/files/select.js'
export {useFiles} from './services/files/use-files.js'
export {fillText} from './services/fill-text.js'
export {identifyHeadings} from './services/headings.js'
export {ownCopyOf} from './services/own-copy.js'
export type {Files} from './services/platform/files.js'
export {namesDeclaredBy} from './services/variables.js'
export {type DeclaredTemplate, declareTemplate, valueAt} from './state/declared-template.js'
export {labelOf, labelsIn} from './state/definitions.js'
export {EarlierParses} from './state/earlier-parses.js'
export type {Hooks, ParsedText, Resolution, RunOptions} from './state/resolution.js'
export {findVariable, unknown, withValues} from './state/scope.js'
