// For emdd's own packages, which pin this one's version. Not public API.
export {buildOnce} from './api.js'
export type {Report} from './build/build.js'
export {ConfigurationError, type Request} from './config/configuration.js'
export {toMessage} from './findings.js'
export {withSiteParts} from './for-checking.js'
export {labelOf} from './paths.js'
export {startPreview} from './preview/server.js'
export {watchSite} from './preview/watch.js'
