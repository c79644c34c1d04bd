// For emdd's own packages, which pin this one's version. Not public API.

export {modules} from '#modules'
export {NeedsMicromark} from './engine/dialect.js'
export {parseNatively} from './engine/native.js'
export {diagramScript, missingMermaid} from './features/diagrams.js'
export {
  type IndentedBlock,
  indentedBlocks,
  indentedBlocksFromMarkdown
} from './features/indented-blocks.js'
export {literal} from './formats/literal.js'
export {relinkHeadings} from './formats/markdown/links.js'
export {withReferences} from './formats/markdown/values.js'
export {wholePage, wrapInPage} from './formats/page/index.js'
export {whenLoaded} from './modules/when-loaded.js'
export {Analyzer} from './pipeline/analyze.js'
export {eventsOf} from './pipeline/parser.js'
export type {Parsed} from './pipeline/prepare.js'
export {optionsForCalls, pluginsOf, processorOf, readerOf} from './pipeline/processor.js'
export {type Reading, toFile} from './pipeline/source.js'
export {finishNow} from './pipeline/sync.js'
export {labelsIn} from './report/labels.js'
export {engines} from './settings/engines.js'
export {
  constructs,
  docsFeatures,
  features,
  presets,
  switchables,
  switches
} from './settings/features.js'
export {formatNames} from './settings/options.js'
export {optionNames, readSettings, type Settings} from './settings/settings.js'
export {type ThemeSettings, themeSettings} from './settings/theme.js'
