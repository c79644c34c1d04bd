import remarkEmdd from 'emdd/remark'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

export function plainPipeline({raw = false, ...options} = {}) {
  return unified()
    .use(remarkParse)
    .use(remarkGfm)
    .use(remarkEmdd, options)
    .use(remarkRehype, {allowDangerousHtml: raw})
    .use(rehypeStringify, {allowDangerousHtml: raw})
}

export function summarise(messages) {
  return messages.map(({fatal, ruleId, line}) => `${fatal ? 'error' : 'warning'} ${ruleId} ${line}`)
}
