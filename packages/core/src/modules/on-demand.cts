// In a file of its own, as a bundler follows `require` only where it is the real one.
export = {
  all: () =>
    Promise.all([
      import('../features/shiki.js'),
      import('rehype-katex'),
      import('import-meta-resolve')
    ]),
  katex: () => require('rehype-katex'),
  shiki() {
    // Libraries go first: Node 20 can try one again that its host was still importing, but not what imports it.
    require('shiki/core')
    require('shiki/engine/javascript')
    require('shiki/langs')
    require('@shikijs/transformers')
    return require('../features/shiki.js')
  }
}
