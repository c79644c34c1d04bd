import {join} from 'node:path'
import type {Site} from '../config/site.js'
import {labelOf} from '../files/paths.js'
import {generators} from '../generators/index.js'
import type {Finding} from '../sources/findings.js'
import type {Notice} from '../sources/notice.js'

const readersOfMdx = generators.filter((it) => it.mdx).map(({name}) => `\`${name}\``)

/** What each kind is called, what becomes of it, and emdd's way. */
const wording: Record<
  Exclude<Notice['kind'], 'argument' | 'component' | 'file' | 'layout' | 'syntax'>,
  [string, string, string]
> = {
  expression: [
    'expression of JavaScript',
    'not run',
    'Write a literal, an emdd expression, or a placeholder such as `@docArgs.title;`.'
  ],
  import: [
    '`import` or `export` line',
    'not run, and imports are left out',
    'Take in Markdown with `@include(src="…");`, and data with `@data(name="…" src="…");`.'
  ],
  jsx: [
    'tag with a `{…}` value',
    'shown as text',
    'Put its values in quotes, as in `<img src="./a.png">`.'
  ],
  liquid: ['`{% … %}` tag', 'shown as text', 'Write `@include`, `@if` or `@each`.'],
  mdx: [
    '`.mdx` file',
    'not made into pages',
    `Set \`compat\` to ${readersOfMdx.join(' or ')} to have them read.`
  ],
  mdxComment: ['`{/* … */}` comment', 'left out', 'Write `<!-- … -->`.'],
  script: [
    '`<script setup>` or like script',
    'left out',
    'Compute with `@js` at build time, or list a script for the browser in the argument `scripts`.'
  ],
  style: [
    '`<style scoped>` or like style',
    'left out',
    'Write plain CSS in a plain `<style>`, with selectors that name only your own elements.'
  ]
}

export function noticesOfFiles(
  files: string[],
  {hasTheme, source, compat}: Site,
  included: Set<string>
): Notice[] {
  const {mdx, unreadFiles} = compat?.generator ?? {}

  return files.flatMap((it) => {
    const kind =
      hasTheme && !mdx && /\.mdx$/i.test(it)
        ? 'mdx'
        : unreadFiles?.pattern.test(it) && !included.has(join(source, it)) && 'file'
    return kind ? {kind, file: labelOf(join(source, it)), place: {line: 1, column: 1}} : []
  })
}

/** One warning for each kind and name, at its first place. */
export function warnOfNotices(notices: Notice[], site: Site): Finding[] {
  const groups = new Map<string, [Notice, ...Notice[]]>()

  for (const notice of notices) {
    const key = `${notice.kind} ${notice.name}`
    const group = groups.get(key)
    if (group) group.push(notice)
    else groups.set(key, [notice])
  }

  return Array.from(groups.values(), (group) => {
    const [{kind, file, place}] = group
    const ruleId = kind === 'layout' ? 'unknown-layout' : 'unread-syntax'
    return {file, place, fatal: false, ruleId, reason: reasonFor(group, site)}
  })
}

function reasonFor(group: [Notice, ...Notice[]], {compat}: Site): string {
  const [{kind, name = '', readBy}] = group
  const first = group.length > 1 ? ', the first here' : ''
  const counted = (noun: string) =>
    `${group.length} ${group.length === 1 ? noun : noun.replace(/(?= (?:of|with) )|$/, 's')}${first}`
  const toDeclare = 'declare a template of that name in a folder that `src.templates` lists.'

  switch (kind) {
    case 'layout':
      return `The site has no layout \`${name}\`, so the theme is used for ${counted('page')}. To have one, ${toDeclare}`
    case 'file':
      return `The site has ${counted('such file')}. ${compat?.generator.unreadFiles?.reason}`
    case 'argument':
      return `The argument \`${name}\` is not read, and stands in ${counted('page')}.`
    case 'component':
      return `The site has ${counted(`unknown \`<${name}>\` component`)}. Only the content of each is shown. To give it a form, ${compat ? '' : 'set `compat`, and '}${toDeclare}`
    case 'syntax':
      return `The site has ${counted(name)}. These are shown as they are written. With \`"compat": "${readBy}"\` they are read.`
    default: {
      const [noun, outcome, way] = wording[kind]
      return `The site has ${counted(noun)}. These are ${outcome}. ${way}`
    }
  }
}
