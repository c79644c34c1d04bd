export {mapAttributes} from './attributes.js'
export {
  type Component,
  componentTags,
  createSecret,
  isComponentName,
  readComponent
} from './components/element.js'
export {safeProps} from './components/safe-props.js'
export {removeSecret, withoutComponents, withoutSecret, withSecret} from './components/secret.js'
export {mapAttributeUrls, mapCssUrls} from './css.js'
export {isBlockElement, isBlockHtml, takesParagraphs} from './elements.js'
export {decodeReferences, escapeHtml, toReference} from './escape.js'
export {finishResults} from './finish.js'
export {forMarkdown} from './for-markdown.js'
export {
  gatherHeadings,
  type HtmlHeading,
  headingsInHtml,
  isOwnHeading,
  labelOf,
  slugAsInVitePress
} from './headings.js'
export {parseHtml, textOfHtml} from './parse.js'
export {folderUrlBetween, rebase, rebaseInHtml} from './rebase.js'
export {allowIn, schemaIn} from './sanitize/allowances.js'
export type {AllowedComponents} from './sanitize/components.js'
export {isPlainContainer} from './sanitize/containers.js'
export {RawHtml} from './sanitize/raw-html.js'
export {Sanitizer} from './sanitize/sanitizer.js'
export {defaultSchema} from './sanitize/schema.js'
export {decodeUrl, isUnsafeUrl, mapUrls, unsafeUrlReason, urlAttributes} from './urls.js'
export {HtmlWriter, type Provenance} from './writer.js'
