// What start-up is compared with: the least that renders a file with remark and GFM.
import {readFileSync} from 'node:fs'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

const processor = unified().use(remarkParse).use(remarkGfm).use(remarkRehype).use(rehypeStringify)
console.log(String(processor.processSync(readFileSync(process.argv[2]))))
