import {
  defListFromMarkdown,
  defListHastHandlers,
  defListToMarkdown
} from 'mdast-util-definition-list'
import {defList} from 'micromark-extension-definition-list'
import type {Syntax} from './syntax.js'

export const definitionList: Syntax = {
  micromark: defList,
  fromMarkdown: defListFromMarkdown,
  toMarkdown: defListToMarkdown,
  toHast: defListHastHandlers
}
