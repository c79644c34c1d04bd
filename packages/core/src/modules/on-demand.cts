// In a file of its own, as a bundler follows `require` only where it is the real one.
export = {
  abbreviation: () => require('../features/abbreviation.js'),
  breaks: () => require('remark-breaks'),
  cjkEmphasis: () => require('../features/cjk-emphasis.js'),
  container: () => require('../features/container.js'),
  definitionList: () => require('../features/definition-list.js'),
  jsonml: () => require('../formats/jsonml.js'),
  jsx: () => require('../formats/jsx.js'),
  linkify: () => require('../features/linkify.js'),
  math: () => require('../features/math.js'),
  raw: () => require('../steps/raw.js'),
  shortCall: () => require('../features/short-call.js'),
  spans: () => require('../features/spans.js'),
  text: () => require('../formats/text.js'),
  typographer: () => require('../features/typographer.js'),
  katex: () => require('rehype-katex'),
  shiki: () => require('../features/shiki.js')
}
