import {existsSync} from 'node:fs'
import {join, posix} from 'node:path'
import type {Configured, Generator} from '../../config/generator.js'
import {isExternal} from '../../config/navigation.js'
import {isOwnAddress} from '../../config/redirects.js'
import {readAttributeLists} from '../shared/attribute-lists.js'
import {
  firstIn,
  linkToRepository,
  load,
  membersOf,
  readMembers,
  stringOf,
  stringsOf,
  underscored,
  webUrlOf
} from '../shared/files.js'
import {withDollars} from '../shared/math.js'
import {withHelpers} from './helpers.js'
import {withoutHiddenLines} from './hidden-lines.js'

export const mdbook: Generator = {
  name: 'mdbook',
  label: 'mdBook',
  find: (project) => firstIn(project, ['book.toml']),
  configure,
  rewrite: withHelpers,
  unreadFiles: underscored,
  transform(tree, source) {
    for (const node of tree.children) if (node.type === 'heading') readAttributeLists(node, source)
  },

  conventions: {
    syntax: [
      {
        pattern: /(?<!\\)\{\{\s*#(?:include|rustdoc_include|playground|title)\b/g,
        noun: '`{{#include}}` or like helper',
        within: ['paragraph', 'code']
      }
    ]
  }
}

function configure(project: string, file: string | undefined): Configured {
  const parse = (text: string) => (load('smol-toml') as typeof import('smol-toml')).parse(text)
  const given = file ? readMembers(file, parse) : {}
  const book = membersOf(given.book)
  const html = membersOf(membersOf(given.output).html)
  const pages = file ? (stringOf(book.src) ?? 'src') : '.'
  const repository = webUrlOf(html['git-repository-url'])
  const styles = stringsOf(html['additional-css'])
  const isThere = (path: string) => existsSync(join(project, path))
  const unused = [
    ...Object.keys(membersOf(given.preprocessor)).filter((it) => it !== 'links' && it !== 'index'),
    ...stringsOf(html['additional-js']),
    ...styles.filter((it) => !isThere(it))
  ]
  const redirects = Object.entries(membersOf(html.redirect)).map(([from, to]): [string, string] => [
    from,
    isExternal(String(to))
      ? String(to)
      : posix.resolve('/', from, '..', String(to)).slice(1) || 'index.html'
  ])
  const lang = stringOf(book.language)

  return {
    pages,
    copiesAll: true,
    rewrite(lines) {
      const shown = withoutHiddenLines(lines, membersOf(membersOf(html.code).hidelines))
      return html['mathjax-support'] ? withDollars(shown, '\\\\') : shown
    },
    warnings:
      unused.length > 0
        ? [
            `These preprocessors and files are not used: ${unused.map((it) => `\`${it}\``).join(', ')}.`
          ]
        : [],
    keys: {
      title: stringOf(book.title),
      description: stringOf(book.description),
      locales: lang ? {root: {lang}} : undefined,
      header: repository ? [linkToRepository(repository)] : undefined,
      editUrl: webUrlOf(html['edit-url-template'])?.replace('{path}', posix.join(pages, ':path')),
      ...(webUrlOf(html['site-url'])
        ? {url: webUrlOf(html['site-url'])}
        : {base: stringOf(html['site-url'])}),
      styles: styles.filter(isThere).map((it) => posix.relative(pages, it)),
      redirects: Object.fromEntries(redirects.filter(([from]) => isOwnAddress(from))),
      search: membersOf(html.search).enable !== false
    },
    options: {
      enable: [
        'hiddenLines',
        ...(html['mathjax-support'] ? (['math'] as const) : []),
        ...(html['smart-punctuation'] || html['curly-quotes'] ? (['typographer'] as const) : []),
        ...(html['definition-lists'] === false ? [] : (['definitionList'] as const))
      ]
    }
  }
}
