import emdd from 'emdd/markdown-it'

const options = {
  variables: {version: '2.1', beta: false, visitor: '{{ 6 * 7 }} {6 * 7} <Ann>'},
  slugify: 'vitepress'
}

export default {srcExclude: ['**/_*.md'], markdown: {config: (md) => md.use(emdd, options)}}
