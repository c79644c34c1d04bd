export type {Options} from './options.js'
export {createProcessor} from './processor.js'
export {render, renderInline, renderSync} from './render.js'
export type {Source} from './source.js'
