import {join} from 'node:path'
import type {Site} from '../config/site.js'
import {labelOf} from '../files/paths.js'
import type {Notice} from '../pages/page.js'
import type {Finding} from '../sources/findings.js'

/** What each kind is called, what becomes of it, and emdd's way. */
const wording: Record<Exclude<Notice['kind'], 'layout'>, [string, string, string]> = {
  admonition: ['`!!!` admonition', 'shown as text', 'Write `::: note`, the content, and `:::`.'],
  attributes: ['`{…}` list of attributes', 'shown as text', 'Write the link or the image as HTML.'],
  comment: ['`<!--@include: …-->` comment', 'not followed', 'Write `@include(src="…");`.'],
  component: [
    'unknown component',
    'shown only by their content',
    'Declare a template of that name and call it as `@weave(name="…"):` … `@end;`, or list it in `components`.'
  ],
  import: [
    '`import` or `export` line',
    'not run, and imports are left out',
    'Take in Markdown with `@include(src="…");`, and data with `@data(name="…" src="…");`.'
  ],
  interpolation: [
    '`{{ … }}` expression',
    'shown as text',
    'Write a placeholder, such as `@docArgs.title;`.'
  ],
  jsx: [
    'tag with a `{…}` value',
    'shown as text',
    'Put its values in quotes, as in `<img src="./a.png">`.'
  ],
  liquid: ['`{% … %}` tag', 'shown as text', 'Write `@include`, `@if` or `@each`.'],
  mdBook: [
    '`{{#include}}` or like helper',
    'shown as text',
    'Write `@include(src="…" lang="…");` in place of the fence, with `lines` or `region` for a part.'
  ],
  mdx: [
    '`.mdx` file',
    'not made into pages',
    'Rename each to `.md`, and write calls for its expressions and components.'
  ],
  mdxComment: ['`{/* … */}` comment', 'left out', 'Write `<!-- … -->`.'],
  script: [
    '`<script setup>` or like script',
    'left out',
    'Compute with `@js` at build time, or list a script for the browser in the argument `scripts`.'
  ],
  snippet: ['`<<<` snippet', 'shown as text', 'Write `@include(src="…" lang="…");`.'],
  style: [
    '`<style scoped>` or like style',
    'left out',
    'Write plain CSS in a plain `<style>`, with selectors that name only your own elements.'
  ],
  toc: ['`[[toc]]` marker', 'shown as text', 'Write `@toc();`.']
}

const mostNames = 8

export function noticesOfFiles(files: string[], {hasTheme, source}: Site): Notice[] {
  return files
    .filter((it) => hasTheme && /\.mdx$/i.test(it))
    .map((it) => ({kind: 'mdx', file: labelOf(join(source, it)), place: {line: 1, column: 1}}))
}

/** One warning for each kind, and for each layout, at its first place. */
export function warnOfNotices(notices: Notice[]): Finding[] {
  const groups = new Map<string, [Notice, ...Notice[]]>()

  for (const notice of notices) {
    const key = notice.kind === 'layout' ? `layout ${notice.name}` : notice.kind
    const group = groups.get(key)
    if (group) group.push(notice)
    else groups.set(key, [notice])
  }

  return Array.from(groups.values(), (group) => {
    const [{kind, file, place}] = group
    const ruleId = kind === 'layout' ? 'unknown-layout' : 'unread-syntax'
    return {file, place, fatal: false, ruleId, reason: reasonFor(group)}
  })
}

function reasonFor(group: [Notice, ...Notice[]]): string {
  const [{kind, name}] = group
  const first = group.length > 1 ? ', the first here' : ''

  if (kind === 'layout')
    return `The site has no layout \`${name}\`, so the theme is used for ${counted(group.length, 'page')}${first}. To have one, declare a template of that name in a folder that \`src.templates\` lists.`

  const [noun, outcome, way] = wording[kind]
  const names = [...new Set(group.flatMap((it) => (it.name ? `\`<${it.name}>\`` : [])))]
  const list = names.slice(0, mostNames).join(', ') + (names.length > mostNames ? ' and more' : '')
  return `The site has ${counted(group.length, noun)}${list && ` (${list})`}${first}. These are ${outcome}. ${way}`
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
