// For emdd's own packages, which pin this one's version. Not public API.
export {constructs, features, featuresNamed, switches} from './features/names.js'
export {wrapInPage} from './formats/page.js'
export {extensionsFor} from './parser.js'
export {optionsForCalls, readerOf} from './processor.js'
export {readSettings, type Settings} from './settings.js'
export {toFile} from './source.js'
export {finishNow} from './sync.js'
