// What a document says, found without running it. For emdd's own packages.
export {type Analysis, survey} from './analysis.js'
export {type Binding, bindingsOf, type Place, variablesAt} from './bindings.js'
export {check, checkSource} from './check.js'
export {hasOnlyWrittenKeys, usesIn} from './expression-names.js'
export {type Argument, argumentOf, type Head, holds, type Span, type Word, wordAt} from './heads.js'
export type {Declaration, Names, Use} from './name-types.js'
export {ownOfWeave} from './passing.js'
export {Sources} from './sources.js'
