export type {Options} from './options.js'
export {createProcessor} from './processor.js'
export {render, renderSync, type Source} from './render.js'
