import {mdxFromMarkdown, mdxToMarkdown} from 'mdast-util-mdx'
import {mdxjs} from 'micromark-extension-mdxjs'
import type {Syntax} from './syntax.js'

export const mdx: Syntax = {
  micromark: mdxjs(),
  fromMarkdown: mdxFromMarkdown(),
  toMarkdown: mdxToMarkdown()
}
