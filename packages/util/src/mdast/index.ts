export {copyTree} from './copy-tree.js'
export {literalRangesOf} from './literal-ranges.js'
export {
  carriesHtml,
  childrenOf,
  dataOf,
  holdsPhrasing,
  isBlank,
  isBlock,
  isInline,
  isLink,
  isPlainText,
  isTextBlock,
  mergeText,
  paragraphOf,
  setChildren,
  splitRuns,
  textNodes
} from './nodes.js'
export {replaceProse} from './prose.js'
export {rebaseUrls} from './rebase.js'
export {sanitizeMarkdown} from './sanitize.js'
export {visitType} from './visit.js'
