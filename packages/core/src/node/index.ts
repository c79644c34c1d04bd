// For emdd's own packages, in Node. Not public API.
export {
  findConfiguration,
  loadConfiguration,
  partKeys,
  readConfiguration,
  resolveRoot
} from './configuration.js'
export {codeOf, explainSystemError, removeLeftovers, replaceFile} from './files.js'
export {HostPage} from './host-page.js'
export {importAnew} from './import-anew.js'
export {importModule, type Loader, urlOfModule} from './load-module.js'
export {mergeOptions} from './merge.js'
export {definitionsIn, resolveModules} from './modules.js'
export {requireModule} from './require-module.js'
