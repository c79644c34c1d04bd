import {posix} from 'node:path'
import {maskedBrace} from '../../components/mdx.js'
import type {Generator} from '../../config/generator.js'
import {emoji} from '../shared/emoji.js'
import {dependsOn, firstIn, modulesNamed} from '../shared/files.js'
import {literalLines, outsideCode} from '../shared/lines.js'
import {components} from './components.js'

export const docusaurus: Generator = {
  name: 'docusaurus',
  label: 'Docusaurus',
  find: (project) => firstIn(project, modulesNamed('docusaurus.config')),
  configure: (project) => ({
    static: 'static',
    options: {rules: [emoji], enable: dependsOn(project, 'remark-math') ? ['math'] : []}
  }),
  mdx: 'all',
  mask,
  components,
  ownModules: /^@(?:theme|theme-original|docusaurus)\//,
  plainUrl: (url, toProject) => url.replace(/^pathname:\/\//, '').replace(/^@site\//, toProject),

  addressOf(stem, {slug, id}) {
    if (stem.startsWith('src/pages/')) return stem.replace(/^src\/pages\/|\/?\bindex$/g, '')
    if (stem.startsWith('blog/'))
      return typeof slug === 'string'
        ? posix.join('blog', slug)
        : stem.replace(/(\d{4})-(\d\d)-(\d\d)-/, '$1/$2/$3/').replace(/\/index$/, '')
    const folder = posix.dirname(stem).replace(/(?<=^|\/)\d+[-_.](?=\D)/g, '')
    if (typeof slug === 'string')
      return posix
        .join(slug.startsWith('/') ? (/^docs\//.exec(stem)?.[0] ?? '.') : folder, slug)
        .replace(/\/$/, '')
    const name = typeof id === 'string' ? id : posix.basename(stem).replace(/^\d+[-_.](?=\D)/, '')
    return /^(?:index|readme)$/i.test(name) || name === posix.basename(folder)
      ? folder
      : posix.join(folder, name)
  },

  conventions: {
    describe: ({sidebar_label, sidebar_position, custom_edit_url, id, slug}) => ({
      label: sidebar_label,
      position: sidebar_position,
      editUrl: custom_edit_url,
      names: [id, slug]
    })
  }
}

/** Docusaurus lets MDX have comments of HTML and `{#id}`, and unwraps the fence `mdx-code-block`. */
function mask(text: string): string {
  const unwrapped = text.replace(
    /^( *(`{3,})mdx-code-block *)(\n[\s\S]*?\n)( *\2 *)$/gm,
    (_, start: string, _marks, content: string, end: string) =>
      ' '.repeat(start.length) + content + ' '.repeat(end.length)
  )
  const lines = unwrapped.split('\n')
  const isLiteral = literalLines(lines.map((it) => ({text: it})))
  let isInComment = false

  const withComments = (prose: string) =>
    prose.replace(/<!--|-->|\*\//g, (it) => {
      if (isInComment === (it === '<!--')) return it
      if (it === '*/') return '* '
      isInComment = it === '<!--'
      return isInComment ? '{/* ' : '*/}'
    })

  return lines
    .map((line, at) => {
      if (isInComment) return withComments(line)
      return isLiteral[at]
        ? line
        : outsideCode(line, withComments).replace(
            /(?<=^\s*#{1,6} .*)\\?\{(?=#[^\s{}]+\}\s*$)/,
            (it) => maskedBrace.padStart(it.length)
          )
    })
    .join('\n')
}
