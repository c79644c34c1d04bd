const group = (label, names) => ({label, items: names.split(' ').map((name) => `${name}.md`)})

export default {
  title: 'emdd',
  output: {directory: '../build'},
  src: {copyFilesOfType: ['css', 'csv', 'html', 'js', 'yaml']},
  // On GitHub this link leads to the playground's source.
  transformUrl: (url) => (url === '../packages/playground' ? 'playground/index.html' : url),
  navigation: [
    'installing.md',
    'playground.md',
    group('Guides', 'guides/report guides/faster-remark guides/streaming'),
    group('Writing', 'logic expressions language built-ins reports features files diagnostics'),
    group('Sites', 'sites site-design site-builds'),
    group(
      'Tools',
      'command-line configuration testing testing-setup sync editors vite hosts expanding'
    ),
    group('In code', 'api compile options formats framework-components security limits'),
    group('Extending', 'plugins plugin-api rules syntax-trees tools'),
    group(
      'Moving',
      'moving-a-site moving-from-mdx moving-from-markdoc moving-from-markdown-it moving-from-0.10'
    ),
    group('Inside', 'engines performance architecture')
  ]
}
