export {type Options, remarkParse as default} from './engine/remark-parse.js'
