// For emdd's own packages, which pin this one's version. Not public API.

export {engines} from './engine/engines.js'
export {parseNatively} from './engine/native.js'
export {
  constructs,
  docsFeatures,
  features,
  presets,
  switchables,
  switches
} from './features/names.js'
export {literal} from './formats/literal.js'
export {relinkHeadings} from './formats/markdown-links.js'
export {wholePage, wrapInPage} from './formats/page.js'
export {whenLoaded} from './modules/when-loaded.js'
export {formatNames} from './options.js'
export {eventsOf} from './parser.js'
export {optionsForCalls, pluginsOf, processorOf, readerOf} from './processor.js'
export {optionNames, readSettings, type Settings} from './settings.js'
export {type Reading, toFile} from './source.js'
export {type Dressing, dressings} from './steps/dressing.js'
export {finishNow} from './sync.js'
