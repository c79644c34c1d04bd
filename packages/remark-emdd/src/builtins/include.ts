import {type Call, type Doc, definePlugin} from '../api/index.js'

interface Args {
  src: string
  as: 'markdown' | 'code' | undefined
  lang: string | undefined
  lines: string | undefined
  region: string | undefined
}

const markdownExtensions = ['md', 'emdd', 'markdown']

export const include = definePlugin({
  name: 'include',
  description: 'Puts in a file, or a part of one, as Markdown or as code',
  body: 'none',
  parameters: {
    src: {
      type: 'string',
      required: true,
      description: 'The path, from the file that holds the call'
    },
    as: {type: ['markdown', 'code'], description: 'By default the extension decides'},
    lang: {
      type: 'string',
      description: 'The language of the code. By default it is the extension.'
    },
    lines: {type: 'string', description: 'Ranges of lines, such as `3-9,12`'},
    region: {type: 'string', description: 'The name in a `#region` comment'}
  },
  transform: read,
  check: read
})

function read({args}: Call<Args>, doc: Doc): unknown {
  const {value} = doc.readFile(args.src, {lines: args.lines, region: args.region})
  const extension = /[^/\\]\.(\w+)$/.exec(args.src)?.[1]?.toLowerCase()
  const isMarkdown = args.lang === undefined && markdownExtensions.includes(extension ?? '')
  if (args.as ? args.as === 'markdown' : isMarkdown) return doc.parse(value)
  const lang = (args.lang ?? extension) || null
  return {type: 'code', lang, meta: null, value: value.replace(/\n$/, '')}
}
