import rehypeStringify from 'rehype-stringify'
import remarkEmdd from 'remark-emdd'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {VFile} from 'vfile'

export const toMdast = (options) =>
  unified().use(remarkParse).use(remarkFrontmatter).use(remarkGfm).use(remarkEmdd, options)
export const toHtml = (options) => toMdast(options).use(remarkRehype).use(rehypeStringify)
export const htmlOf = (source, options) => String(toHtml(options).processSync(source))

export function treeOf(processor, source) {
  return processor.runSync(processor.parse(source), source)
}

/** The messages of a run, whether it fails or not. */
export async function messagesOf(source, options) {
  const file = new VFile(source)
  await toHtml(options)
    .process(file)
    .catch((error) => {
      if (!file.messages.includes(error)) throw error
    })
  return file.messages
}

export const fenced = (head, body, lang = '') => `${head}\n~~~~${lang}\n${body}\n~~~~\n\n`
