// In a file of its own, as a bundler follows `require` only where it is the real one.
// Libraries go first: Node 20 can try one again that its host was still importing, but not what imports it.
export = {
  all: () =>
    Promise.all([
      import('../features/cjk-emphasis.js'),
      import('../features/container.js'),
      import('../features/definition-list.js'),
      import('../features/linkify.js'),
      import('../features/math.js'),
      import('../features/mdx.js'),
      import('../features/plot.js'),
      import('../features/shiki.js'),
      import('hast-util-to-jsx-runtime'),
      import('rehype-katex'),
      import('rehype-raw'),
      import('import-meta-resolve')
    ]),
  cjkEmphasis() {
    require('micromark-extension-cjk-friendly')
    require('micromark-extension-cjk-friendly-gfm-strikethrough')
    return require('../features/cjk-emphasis.js')
  },
  container() {
    require('mdast-util-directive')
    require('micromark-extension-directive')
    return require('../features/container.js')
  },
  definitionList() {
    require('mdast-util-definition-list')
    require('micromark-extension-definition-list')
    return require('../features/definition-list.js')
  },
  linkify: () => require('../features/linkify.js'),
  math() {
    require('mdast-util-math')
    require('micromark-extension-math')
    return require('../features/math.js')
  },
  mdx() {
    require('mdast-util-mdx')
    require('micromark-extension-mdxjs')
    return require('../features/mdx.js')
  },
  shiki() {
    require('shiki/core')
    require('shiki/engine/javascript')
    require('shiki/langs')
    require('@shikijs/transformers')
    return require('../features/shiki.js')
  },
  jsxRuntime: () => require('hast-util-to-jsx-runtime'),
  katex: () => require('rehype-katex'),
  tex: () => require('katex'),
  plot() {
    require('@observablehq/plot')
    return require('../features/plot.js')
  },
  raw: () => require('rehype-raw')
}
