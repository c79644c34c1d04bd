import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {visitType} from '@emdd/util/mdast'
import type {Generator} from '../../config/generator.js'
import {readSource} from '../../sources/read.js'
import {firstIn, membersOf, modulesNamed} from '../shared/files.js'
import {components, marksOf} from './components.js'

const pages = 'src/content/docs'

export const starlight: Generator = {
  name: 'starlight',
  label: 'Starlight',

  find(project) {
    const file = firstIn(project, modulesNamed('astro.config'))
    return file && String(readSource(file)).includes('@astrojs/starlight') ? file : undefined
  },

  configure: (project) => (existsSync(join(project, pages)) ? {pages, static: 'public'} : {}),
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
      node.meta = `${title} ${marksOf(rest.match(/\{[^{}]*\}/g) ?? [])} ${numbers}`.trim() || null
    })
  },

  components,
  ownModules: /^(?:@astrojs\/starlight\b|astro:)/,
  unreadArguments: ['banner', 'head'],
  plainUrl: (url, toProject) => url.replace(/^(?:[~@]|\/src)\//, `${toProject}src/`),
  addressOf: (stem, {slug}) =>
    typeof slug === 'string'
      ? slug.replace(/^\/|\/$/g, '')
      : stem
          .replace(/(?:^|\/)index$/, '')
          .toLowerCase()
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
