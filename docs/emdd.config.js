export default {
  title: 'emdd',
  output: {directory: '../build'},
  src: {copyFilesOfType: ['css', 'csv', 'html', 'js', 'wasm', 'yaml']},
  // On GitHub this link leads to the playground's source.
  transformUrl: (url) => (url === '../packages/playground' ? 'playground/index.html' : url),
  navigation: `
    playground logic expressions language built-ins diagnostics features formats
    framework-components files security limits
    command-line configuration options api plugins plugin-api rules syntax-trees
    sites site-design site-builds testing testing-setup sync vite hosts editors
    moving-from-mdx moving-from-markdoc moving-from-markdown-it moving-from-0.10
    engines performance architecture`
    .match(/\S+/g)
    .map((name) => `${name}.md`)
}
