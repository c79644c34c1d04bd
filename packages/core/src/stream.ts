export type {Frame} from './stream/frames.js'
export {createStream, type Options, type Stream} from './stream/stream.js'
