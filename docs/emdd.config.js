import {linkToPlayground} from '../scripts/manual-examples.js'

const pagesIn = (folder, names) => names.split(' ').map((name) => `${folder}/${name}.md`)
const group = (label, names) => ({label, items: pagesIn('reference', names)})

const guides =
  'first-document report your-site faster-remark mails streaming site plugin tree-tool testing-a-readme'

const reference = [
  ...pagesIn('reference', 'glossary installing playground'),
  group('Writing', 'logic expressions built-ins reports language features files diagnostics'),
  group('Sites', 'sites site-design site-builds'),
  group('Commands', 'command-line configuration testing testing-setup sync editors'),
  group('In other tools', 'hosts vite expanding'),
  group('In code', 'api options formats framework-components security limits engines performance'),
  group('Extending', 'plugin-api rules syntax-trees tools'),
  group(
    'Moving',
    'moving-a-site moving-from-mdx moving-from-markdoc moving-from-markdown-it moving-from-0.10'
  )
]

// These pages were published at the root.
const redirects = {
  ...Object.fromEntries(
    reference
      .flatMap((it) => it.items ?? it)
      .filter((path) => path !== 'reference/glossary.md')
      .map((path) => [path.replace('reference/', ''), path])
  ),
  'architecture.md': 'contributing/architecture.md',
  'compile.md': 'guides/mails.md',
  'plugins.md': 'guides/plugin.md'
}

export default {
  title: 'emdd',
  description: 'Markdown in which variables, loops and your own calls run at build time',
  logo: './public/favicon.svg',
  accent: '#0f766e',
  header: [
    {label: 'Guides', link: 'guides/first-document.md'},
    {label: 'Reference', link: 'reference/glossary.md'},
    {label: 'Playground', link: 'playground/index.html'}
  ],
  footer: 'Released under the MIT licence, and built with [`emdd site`](guides/site.md)',
  llmsTxt: true,
  output: {directory: '../build'},
  src: {copyFilesOfType: ['css', 'html', 'js', 'png']},
  remarkPlugins: [linkToPlayground],
  // On GitHub this link leads to the playground's source.
  transformUrl: (url) => (url === '../../packages/playground' ? '../playground/index.html' : url),
  navigation: [
    {label: 'Guides', items: pagesIn('guides', guides)},
    {label: 'Reference', items: reference},
    {
      label: 'For contributors',
      items: pagesIn('contributing', 'architecture resolver tests changes')
    }
  ],
  redirects
}
