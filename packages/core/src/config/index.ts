// For emdd's own packages, in Node. Not public API.
export {findConfiguration, loadConfiguration} from './load.js'
export {resolveModules} from './modules.js'
