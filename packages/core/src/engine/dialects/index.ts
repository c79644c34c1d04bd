import {directive} from './directive.js'
import {frontMatter} from './front-matter.js'
import {autolink, footnote, strikethrough, table, taskList} from './gfm.js'
import {math} from './math.js'
import {mdx} from './mdx.js'

/** The syntax that is known. Any other is read as `unknown.ts` says. */
export const dialects = {
  autolink,
  footnote,
  strikethrough,
  table,
  taskList,
  frontMatter,
  directive,
  math,
  mdx
}

export type DialectName = keyof typeof dialects

export const partsOfGfm: readonly DialectName[] = [
  'autolink',
  'footnote',
  'strikethrough',
  'table',
  'taskList'
]
