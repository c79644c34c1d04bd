import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {text as specification} from 'commonmark-spec'

/** The Markdown files of a folder, or else the chapters of the CommonMark specification. */
export function plainDocuments(folder) {
  if (!folder) return specification.split(/^(?=# [A-Z].*\n\n)/m)

  return readdirSync(folder, {recursive: true})
    .filter((name) => name.endsWith('.md'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
}

const template = '@template(name="row" args="n")\n```\n<p class="row">@n;</p>\n```\n\n'
const inline = (n) => `Item @js(expr="${n} * 2"); of many.`
const fenced = (n) => `@js()\n\`\`\`\nreturn html\`<p>\${${n}}</p>\`\n\`\`\``
const woven = (n) => `@weave(name="row" n="${n}");`
const mixed = (n) => [inline, fenced, woven][n % 3](n)
const repeat = (count, call, separator) =>
  Array.from({length: count}, (_, n) => call(n)).join(separator)

/** Documents with a given number of calls. */
export const documentsWithCalls = {
  'inline js, fenced js and weave': (count) => template + repeat(count, mixed, '\n\n'),
  'all in one paragraph': (count) => repeat(count, inline, '\n'),
  'all in one raw HTML block': (count) => `${template}<div>\n${repeat(count, woven, '\n')}\n</div>`
}
