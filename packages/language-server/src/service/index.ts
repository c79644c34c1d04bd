// What an editor needs, with no use of Node or of the protocol. Places are offsets. Not public API.
export {complete} from './complete.js'
export type {Span} from './heads.js'
export {hover} from './hover.js'
export {Language, Snapshot} from './snapshot.js'
