import type {Options as FromMarkdownOptions} from 'mdast-util-from-markdown'
import {
  gfmAutolinkLiteralFromMarkdown,
  gfmAutolinkLiteralToMarkdown
} from 'mdast-util-gfm-autolink-literal'
import {gfmFootnoteFromMarkdown, gfmFootnoteToMarkdown} from 'mdast-util-gfm-footnote'
import {
  gfmStrikethroughFromMarkdown,
  gfmStrikethroughToMarkdown
} from 'mdast-util-gfm-strikethrough'
import {gfmTableFromMarkdown, gfmTableToMarkdown} from 'mdast-util-gfm-table'
import {gfmTaskListItemFromMarkdown, gfmTaskListItemToMarkdown} from 'mdast-util-gfm-task-list-item'
import {gfmAutolinkLiteral} from 'micromark-extension-gfm-autolink-literal'
import {gfmFootnote} from 'micromark-extension-gfm-footnote'
import {gfmStrikethrough} from 'micromark-extension-gfm-strikethrough'
import {gfmTable} from 'micromark-extension-gfm-table'
import {gfmTaskListItem} from 'micromark-extension-gfm-task-list-item'
import type {Syntax} from './syntax.js'

/** The parts of `remark-gfm`, in its order, so that each can be switched off. */
export function gfm(strikethrough: {singleTilde: boolean}): Record<string, () => Syntax> {
  return {
    autolinkLiteral: () => ({
      micromark: gfmAutolinkLiteral(),
      fromMarkdown: gfmAutolinkLiteralFromMarkdown(),
      toMarkdown: gfmAutolinkLiteralToMarkdown()
    }),
    footnote: () => ({
      micromark: gfmFootnote(),
      fromMarkdown: gfmFootnoteFromMarkdown(),
      toMarkdown: gfmFootnoteToMarkdown()
    }),
    strikethrough: () => ({
      micromark: gfmStrikethrough(strikethrough),
      fromMarkdown: gfmStrikethroughFromMarkdown(),
      toMarkdown: gfmStrikethroughToMarkdown()
    }),
    table: () => ({
      micromark: gfmTable(),
      fromMarkdown: gfmTableFromMarkdown(),
      toMarkdown: gfmTableToMarkdown()
    }),
    taskList: () => ({
      micromark: gfmTaskListItem(),
      fromMarkdown: gfmTaskListItemFromMarkdown(),
      toMarkdown: gfmTaskListItemToMarkdown()
    })
  }
}

/** All of GFM with its default options, as `fromMarkdown` takes it. */
export function gfmExtensions(): Pick<FromMarkdownOptions, 'extensions' | 'mdastExtensions'> {
  const parts = Object.values(gfm({singleTilde: true})).map((load) => load())
  return {
    extensions: parts.map((it) => it.micromark),
    mdastExtensions: parts.map((it) => it.fromMarkdown)
  }
}
