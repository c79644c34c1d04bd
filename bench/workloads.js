import {readdirSync, readFileSync} from 'node:fs'
import {basename, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import {unified} from 'unified'

const parser = unified().use(remarkParse).use(remarkGfm)

/** The Markdown and MDX files of a folder, of which `node_modules` gives only its READMEs, or else 16 copies of each page of emdd's manual. */
export function plainDocuments(folder) {
  const root = folder ?? fileURLToPath(new URL('../docs', import.meta.url))
  const wanted = basename(root) === 'node_modules' ? /^readme\.md$/i : /\.mdx?$/
  const documents = readdirSync(root, {recursive: true, withFileTypes: true})
    .filter((it) => it.isFile() && wanted.test(it.name))
    .map((it) => readFileSync(join(it.parentPath, it.name), 'utf8'))

  return folder ? documents : Array(16).fill(documents).flat()
}

/** The same three computations in each language: an expression, some statements and a template. */
const languages = {
  emdd: {
    setUp: '@template(name="row" args="n")\n```\n<p class="row">Row <b>@n;</b></p>\n```',
    calls: [
      (n) => `Twice that is @js(expr="Math.abs(${n}) * 2"); in all.`,
      (n) =>
        `@js()\n\`\`\`js\nconst squares = [1, 2, 3].map((it) => it * it * ${n})\nreturn html\`<p>\${squares.join(', ')}</p>\`\n\`\`\``,
      (n) => `@weave(name="row" n="${n}");`
    ]
  },
  markdoc: {
    setUp: '',
    calls: [
      (n) => `Twice that is {% double(${n}) %} in all.`,
      (n) => `{% result %}{% squares(${n}) %}{% /result %}`,
      (n) => `{% row n=${n} /%}`
    ]
  },
  mdx: {
    setUp: 'export const Row = ({n}) => <p className="row">Row <b>{n}</b></p>',
    calls: [
      (n) => `Twice that is {Math.abs(${n}) * 2} in all.`,
      (n) => `<p>{[1, 2, 3].map((it) => it * it * ${n}).join(', ')}</p>`,
      (n) => `<Row n={${n}} />`
    ]
  }
}

/** A document with twenty calls spread between its blocks. No two in a workload are the same. */
export function withCalls(document, index, language) {
  const {setUp, calls} = languages[language]
  const own = Array.from({length: 20}, (_, call) => calls[call % 3](index * 20 + call))
  return `${setUp}\n\n${spread(document, own)}`
}

/** A document with more blocks, evenly between its own. */
export function spread(document, more) {
  const blocks = parser.parse(document).children
  let result = ''
  let done = 0

  for (const [index, block] of more.entries()) {
    const {offset = 0, column = 1} =
      blocks[Math.floor((index * blocks.length) / more.length)]?.position.start ?? {}
    const at = offset - column + 1
    result += `${document.slice(done, at)}\n${block}\n\n`
    done = at
  }

  return result + document.slice(done)
}

/** MDX cannot read HTML comments, bare `<` and `{`, or unclosed tags, so it is given them as text. */
export function escapeForMdx(document) {
  return document.replace(/[<{]|^[ie](?=mport |xport )/gm, (it) => `&#${it.charCodeAt(0)};`)
}

export const repeat = (count, line, separator) =>
  Array.from({length: count}, (_, n) => line(n)).join(separator)
const {setUp, calls} = languages.emdd

/** Documents with a given number of calls. */
export const documentsWithCalls = {
  'inline js, fenced js and weave': (count) =>
    `${setUp}\n\n${repeat(count, (n) => calls[n % 3](n), '\n\n')}`,
  'inline js in one paragraph': (count) => repeat(count, calls[0], '\n'),
  'weave in one block of raw HTML': (count) =>
    `${setUp}\n\n<div>\n${repeat(count, calls[2], '\n')}\n</div>`
}

/** Documents of one kind, of about this many megabytes. */
export const scalable = {
  prose: (size) =>
    repeat(
      size * 13_000,
      (n) => `Paragraph ${n} has *some* \`code\`, and\n[a link](/to/${n}) in **it**.`,
      '\n\n'
    ),
  list: (size) => repeat(size * 37_000, (n) => `- Item *${n}* of one list`, '\n'),
  table: (size) =>
    `| a | b |\n| - | - |\n${repeat(size * 52_000, (n) => `| Row ${n} | *b* |`, '\n')}`,
  calls: (size) => documentsWithCalls['inline js, fenced js and weave'](size * 15_000)
}
