import {existsSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {label, plainTextOf, textOf} from '../../components/nodes.js'
import type {Generator, Line} from '../../config/generator.js'
import {wayTo} from '../../files/paths.js'
import {readSource} from '../../sources/read.js'
import {readAttributeLists} from '../shared/attribute-lists.js'
import {emoji} from '../shared/emoji.js'
import {dependsOn, firstIn, modulesNamed} from '../shared/files.js'
import {mapProse, outsideCode} from '../shared/lines.js'
import {withIncludes, withSnippets} from './includes.js'

export const vitepress: Generator = {
  name: 'vitepress',
  label: 'VitePress',
  find: (project) =>
    ['.vitepress', 'docs/.vitepress'].map((it) => join(project, it)).find((it) => existsSync(it)),

  configure: (project, file) => ({
    pages: file ? wayTo(project, join(dirname(file), sourceFolderOf(file))) || '.' : '.',
    options: {
      slugify: 'vitepress',
      rules: [emoji],
      enable: dependsOn(project, 'markdown-it-mathjax3') ? ['math'] : []
    }
  }),

  rewrite: (lines, page) => withEmddSyntax(withSnippets(withIncludes(lines, page), page)),
  transform: readAttributeLists,

  components: {
    Badge: ({props: {type, text}, children}) => [
      label(
        `emdd-badge emdd-${textOf(type) || 'tip'}`,
        textOf(text) || children.map(plainTextOf).join('')
      )
    ],
    ClientOnly: ({children}) => children
  },

  layouts: ['doc', 'home', 'page'],
  unreadArguments: ['head'],
  unreadFiles: {
    pattern: /\[\w+\].*\.md$/,
    reason: 'A dynamic route is built as one page. Give it `forEach`.'
  },
  unreadCode:
    /\{\{(?! ?\$?(?:frontmatter|page|params|site|theme)\.).*?\}\}|(?<=<[a-z][a-z\d]*\s[^<>]{0,300})(?<!\S)(?:v-(?:if|for|show|html|text)|:[a-z-]+)=/g,
  hasHtmlInHero: true,
  hasLanguageFolders: true,

  conventions: {
    describe: ({editLink}) => (editLink === false ? {editUrl: null} : {}),
    syntax: [
      {pattern: /^<<<\s*\S/gm, noun: '`<<<` snippet', within: ['paragraph']},
      {pattern: /^\[\[toc\]\]$/gi, noun: '`[[toc]]` marker', within: ['paragraph']},
      {pattern: /<!--\s*@include:/g, noun: '`<!--@include: …-->` comment', within: ['html']},
      {
        pattern: /\{\{ ?\$?frontmatter\./g,
        noun: '`{{ $frontmatter… }}` expression',
        within: ['paragraph']
      }
    ]
  }
}

/** `srcDir`, where the configuration gives it as a plain string. */
function sourceFolderOf(folder: string): string {
  const file = firstIn(folder, [...modulesNamed('config'), ...modulesNamed('config/index')])
  return (file && /^[^/\n]*\bsrcDir: *(['"])(.+?)\1/m.exec(String(readSource(file)))?.[2]) || '.'
}

const ofMatter = /\{\{\s*\$?frontmatter((?:\??\.\w+|\[\d+\])+)\s*\}\}/g

/** Vue leaves alone what is marked `v-pre`. */
function withEmddSyntax(lines: Line[]): Line[] {
  let isRaw = false

  return mapProse(lines, (line) => {
    if (/^\s*:::/.test(line.text)) isRaw = /^\s*:+\s*v-pre/.test(line.text)
    if (isRaw || line.text.includes('v-pre')) return line
    const text = outsideCode(line.text, (it) =>
      it.replace(
        ofMatter,
        (_, path: string) => `@docArgs${path.replace(/\?|\]/g, '').replaceAll('[', '.')}?;`
      )
    )
    return {...line, text: text.replace(/^(\s*)\[\[toc\]\]\s*$/i, '$1@toc(exclude="h1 h4 h5 h6");')}
  })
}
