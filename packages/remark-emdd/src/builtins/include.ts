import {type Call, type Doc, definePlugin, wording} from '../api/index.js'
import {refuse} from './refuse.js'

interface Args {
  src: string
  as: 'markdown' | 'code' | undefined
  lang: string | undefined
  lines: string | undefined
  region: string | undefined
  with: unknown
  shift: number | undefined
  join: boolean | undefined
}

export const markdownExtensions = ['md', 'emdd', 'markdown']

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
    region: {type: 'string', description: 'The name in a `#region` comment'},
    with: {type: 'any', description: 'An object of variables for the file'},
    shift: {type: 'number', description: 'Lowers its headings by this many levels'},
    join: {type: 'boolean', description: 'Joins its lists to those beside the call'}
  },
  transform: read,
  check: read
})

function read({args}: Call<Args>, doc: Doc): unknown {
  const {value} = doc.readFile(args.src, {lines: args.lines, region: args.region})
  const extension = /[^/\\]\.(\w+)$/.exec(args.src)?.[1]?.toLowerCase()
  const isMarkdown = args.lang === undefined && markdownExtensions.includes(extension ?? '')
  const {shift, join} = args
  const variables = args.with ?? undefined

  if (variables !== undefined && (typeof variables !== 'object' || Array.isArray(variables))) {
    const kind = wording.kindOf(variables)
    refuse(
      doc,
      `\`with\` of \`@include\` must be an object, such as \`with={{who: 'Ann'}}\`, not ${kind}.`
    )
  }

  if (!Number.isInteger(shift ?? 0)) refuse(doc, '`shift` of `@include` must be a whole number.')
  if (args.as ? args.as === 'markdown' : isMarkdown)
    return doc.parse(value, {variables, shift, join})

  if (variables || shift || join)
    refuse(
      doc,
      '`with`, `shift` and `join` are for Markdown, and this file is included as code. If it is Markdown, add `as="markdown"`.'
    )

  const lang = (args.lang ?? extension) || null
  return {type: 'code', lang, meta: null, value: value.replace(/\n$/, '')}
}
