export * from './api/index.js'
export {builtins} from './builtins/index.js'
export {remarkEmdd as default} from './remark-emdd.js'
