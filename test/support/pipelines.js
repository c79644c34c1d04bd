import remarkEmdd from 'emdd/remark'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

function pipeline(remarkPlugins, allowDangerousHtml) {
  return unified()
    .use(remarkParse)
    .use(remarkGfm)
    .use(remarkPlugins)
    .use(remarkRehype, {allowDangerousHtml})
    .use(rehypeStringify, {allowDangerousHtml})
}

export const plainPipeline = ({raw = false, options, plugin = remarkEmdd} = {}) =>
  pipeline([[plugin, options]], raw)
export const pipelineWithoutEmdd = ({raw = false} = {}) => pipeline([], raw)
