// For emdd's own views. Not public API.

export {checkedComponentIn, type Framework, keysOf, toFramework} from './stream/elements.js'
export {LivePage, type ViewOptions} from './stream/live-page.js'
export type {Message} from './stream/parts.js'
export {streamOptionNames} from './stream/stream.js'
