import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {visitType} from '@emdd/util/mdast'
import type {Generator} from '../../config/generator.js'
import {readSource} from '../../sources/read.js'
import {dependsOn, firstIn, membersOf, modulesNamed} from '../shared/files.js'
import {components, marksOf} from './components.js'

const pages = 'src/content/docs'

export const starlight: Generator = {
  name: 'starlight',
  label: 'Starlight',

  find(project) {
    const file = firstIn(project, modulesNamed('astro.config'))
    return file && String(readSource(file)).includes('@astrojs/starlight') ? file : undefined
  },

  configure: (project) => ({
    ...(existsSync(join(project, pages)) && {pages, static: 'public'}),
    options: {enable: dependsOn(project, 'remark-math') ? ['math'] : []}
  }),
  mdx: 'mdx',

  // Expressive Code marks words too, with patterns that may look like a label or a range.
  transform(tree) {
    visitType(tree, 'code', (node) => {
      const meta = node.meta ?? ''
      const [title = ''] = /\btitle=(?:"[^"]*"|'[^']*')/.exec(meta) ?? []
      const rest = meta.replace(/collapse=\{[^}]*\}|"[^"]*"|'[^']*'|\/(?:\\.|[^/\\])+\//g, '')
      const numbers = /showLineNumbers(?!=false)/.test(rest)
        ? `showLineNumbers=${/startLineNumber=(\d+)/.exec(rest)?.[1] ?? 1}`
        : ''
      const lists = [...rest.matchAll(/(ins=|del=)?(\{[^{}]*\})/g)]
      const marks = lists.map(([, kind = '', list]) => marksOf([list], kind))
      node.meta = [title, ...marks, numbers].filter(Boolean).join(' ') || null
    })
  },

  components,
  ownModules: /^(?:@astrojs\/starlight\b|astro:)/,
  unreadArguments: ['banner', 'head', 'next', 'prev'],
  unreadFiles: {pattern: /\.mdoc$/, reason: 'Markdoc is not read, so these make no pages.'},
  plainUrl: (url, toProject) =>
    url.replace(/^(?:[~@]|\/src)\//, `${toProject}src/`).replace(/#_top$/, '#top'),
  addressOf: (stem, {slug}) =>
    typeof slug === 'string'
      ? slug.replace(/^\/|\/$/g, '')
      : stem
          .replace(/(?:^|\/)index$/, '')
          .toLowerCase()
          .replace(/[^\p{L}\p{M}\p{N}_/ -]/gu, '')
          .replaceAll(' ', '-'),
  hasHtmlInHero: true,
  hasLanguageFolders: true,

  conventions: {
    describe({sidebar, pagefind, editUrl}) {
      const {label, order, hidden} = membersOf(sidebar)
      return {
        label,
        position: order,
        isHidden: hidden === true,
        ...(pagefind === false && {isSearched: false}),
        editUrl: editUrl === false ? null : typeof editUrl === 'string' ? editUrl : undefined
      }
    }
  }
}
