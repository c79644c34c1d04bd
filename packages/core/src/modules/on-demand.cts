// In a file of its own, as a bundler follows `require` only where it is the real one.
// Libraries go first: Node 20 can try one again that its host was still importing, but not what imports it.
export = {
  all: () =>
    Promise.all([
      import('../features/abbreviation.js'),
      import('../features/cjk-emphasis.js'),
      import('../features/container.js'),
      import('../features/definition-list.js'),
      import('../formats/jsonml.js'),
      import('../formats/jsx.js'),
      import('../features/linkify.js'),
      import('../features/math.js'),
      import('../steps/raw.js'),
      import('../features/short-call.js'),
      import('../features/spans.js'),
      import('../formats/text.js'),
      import('../features/typographer.js'),
      import('../features/shiki.js'),
      import('remark-breaks'),
      import('rehype-katex'),
      import('import-meta-resolve')
    ]),
  abbreviation: () => require('../features/abbreviation.js'),
  breaks: () => require('remark-breaks'),
  cjkEmphasis: () =>
    [
      require('micromark-extension-cjk-friendly'),
      require('micromark-extension-cjk-friendly-gfm-strikethrough'),
      require('../features/cjk-emphasis.js')
    ].pop(),
  container: () =>
    [
      require('mdast-util-directive'),
      require('micromark-extension-directive'),
      require('../features/container.js')
    ].pop(),
  definitionList: () =>
    [
      require('mdast-util-definition-list'),
      require('micromark-extension-definition-list'),
      require('../features/definition-list.js')
    ].pop(),
  jsonml: () => [require('hast-util-to-parse5'), require('../formats/jsonml.js')].pop(),
  jsx: () => [require('hast-util-to-jsx-runtime'), require('../formats/jsx.js')].pop(),
  linkify: () => require('../features/linkify.js'),
  math: () =>
    [
      require('mdast-util-math'),
      require('micromark-extension-math'),
      require('../features/math.js')
    ].pop(),
  raw: () => [require('rehype-raw'), require('../steps/raw.js')].pop(),
  shortCall: () => require('../features/short-call.js'),
  spans: () => require('../features/spans.js'),
  text: () => [require('hast-util-to-text'), require('../formats/text.js')].pop(),
  typographer: () => require('../features/typographer.js'),
  katex: () => require('rehype-katex'),
  shiki: () =>
    [
      require('shiki/core'),
      require('shiki/engine/javascript'),
      require('shiki/langs'),
      require('@shikijs/transformers'),
      require('../features/shiki.js')
    ].pop()
}
