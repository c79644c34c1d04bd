export {type FindCallsOptions, findCalls} from './find-calls.js'
export {emddFromMarkdown} from './from-markdown.js'
export type {EmddBlock, EmddContainer, EmddData, EmddInline} from './nodes.js'
export {emddToMarkdown, type ToMarkdownOptions} from './to-markdown.js'
