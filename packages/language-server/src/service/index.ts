// What an editor needs, with no use of Node or of the protocol. Places are offsets. Not public API.

export type {Span} from 'remark-emdd/internal'
export {complete} from './complete.js'
export {hover} from './hover.js'
export {Language, Snapshot} from './snapshot.js'
