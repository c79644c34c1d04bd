export {createProcessor} from './pipeline/processor.js'
export {render, renderInline, renderSync} from './pipeline/render.js'
export type {Source} from './pipeline/source.js'
export type {Options} from './settings/options.js'
