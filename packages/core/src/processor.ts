import type {Root as HastRoot} from 'hast'
import type {Root as MdastRoot} from 'mdast'
import rehypeRaw from 'rehype-raw'
import rehypeStringify from 'rehype-stringify'
import remarkEmdd from 'remark-emdd'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {type Processor, unified} from 'unified'
import {checkOptions, type Options} from './options.js'
import {rehypePage} from './rehype-page.js'

/** A unified processor from emdd documents to HTML, open to `.use()`. */
export function createProcessor(
  options?: Options | null
): Processor<MdastRoot, MdastRoot, HastRoot, HastRoot, string> {
  checkOptions(options ?? {})
  const {
    to = 'html',
    preset = 'gfm',
    remarkPlugins = [],
    rehypePlugins = [],
    ...forCalls
  } = options ?? {}

  return unified()
    .use(remarkParse)
    .use(preset === 'gfm' ? [remarkFrontmatter, remarkGfm] : [])
    .use(remarkEmdd, forCalls)
    .use(remarkPlugins)
    .use(remarkRehype, {allowDangerousHtml: true})
    .use(rehypePlugins.length > 0 ? [rehypeRaw, ...rehypePlugins] : [])
    .use(to === 'html5' ? [rehypePage] : [])
    .use(rehypeStringify, {allowDangerousHtml: true})
}
