// For emdd's own packages, which pin this one's version. Not public API.

export {readValue, writeValue} from './arguments.js'
export {fenceFor, readFencedBody, writeFencedBody} from './body.js'
export {containerLine, containerLineOf, pairContainers} from './containers.js'
export {hasDelimiterRow} from './delimiter-row.js'
export {exitInline} from './from-markdown.js'
export {callFromHead, type HtmlHead, headsInHtml, isEscaped} from './html-calls.js'
export {type HtmlAttribute, HtmlScanner, type Listeners} from './html-scanner.js'
export {dedent, Lines, lastAtOrBefore} from './lines.js'
export {type Call, continuesOnNextLine, isCall} from './nodes.js'
export {pointsInHtml} from './points-in-html.js'
export {outsideText} from './to-markdown.js'
export {writeHead} from './write-head.js'
