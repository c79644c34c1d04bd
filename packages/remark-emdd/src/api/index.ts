// All that a plugin's author gets, and so all that the built-ins may import.
import './file-data.js'

export {component} from './component.js'
export type {Call, Doc} from './doc.js'
export {html, type Markup, md, text} from './markup.js'
export type {Options} from './options.js'
export {definePlugin, type PluginDefinition} from './plugin.js'
export {defineRule, type Rule} from './rule.js'
export type {Template} from './template.js'
export {wording} from './wording.js'
