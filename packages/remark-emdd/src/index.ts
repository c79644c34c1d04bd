export {html, type Markup, md, text} from './markup.js'
export type {Options, Template} from './options.js'
export {type Call, type Doc, definePlugin, type PluginDefinition} from './plugin.js'
export {remarkEmdd as default} from './remark-emdd.js'
