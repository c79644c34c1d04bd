// For emdd's own packages, which pin this one's version. Not public API.

export type {Report} from './build/build.js'
export {buildOnce} from './build/build-once.js'
export {ConfigurationError, type Request} from './config/configuration.js'
export {digestOf, digestOfFile} from './files/digests.js'
export {formatManifest, manifestName, readManifest} from './files/manifest.js'
export {labelOf, realPathOf} from './files/paths.js'
export {withSiteParts} from './for-checking.js'
export {outlineSite, type SiteOutline} from './outline.js'
export {startPreview} from './preview/server.js'
export {watchSite} from './preview/watch.js'
export {removeEmptyFolders} from './publish/staging.js'
export {toMessage} from './sources/findings.js'
