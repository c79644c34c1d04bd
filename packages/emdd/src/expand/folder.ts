import {readFileSync, realpathSync} from 'node:fs'
import {join, relative, resolve, sep} from 'node:path'
import {analyze, type Options, render} from '@emdd/core'
import {decode} from '@emdd/util/text'
import {glob} from 'tinyglobby'
import {VFile} from 'vfile'

/** A file of the output. One with no `page` is a copy. */
export interface Output {
  /** Below the output folder. */
  name: string
  source: string
  page?: Page
}

export interface Page {
  file: VFile
  bytes: Buffer
  options: Options
}

const isDocument = /\.(?:md|mdx|markdown|mdown|mkdn?|emdd|svx)$/i

/** They belong to git, a package manager, an editor and emdd, or hold secrets. */
export function isLeftOut(name: string): boolean {
  return /^(?:\.git|node_modules|\.emdd-.*|emdd\.config\.\w+|.*~|\..*\.sw[op]|\.env(?:\..*)?)$/.test(
    name
  )
}

/** What a folder comes to, with each document expanded. A document that fails has a fatal message. */
export async function expandFolder(
  folder: string,
  output: string,
  optionsFor: (file: {path: string}) => Promise<Options>
): Promise<Output[]> {
  const ignore = ['**/.git/**', '**/node_modules/**']
  const inOutput = relative(realpathSync(folder), output) + sep
  const names = (await glob('**', {cwd: folder, dot: true, ignore})).filter(
    (name) => !name.split('/').some(isLeftOut) && !join(name).startsWith(inOutput)
  )
  const outputs: Output[] = []

  for (const name of names.sort()) {
    const source = join(folder, name)
    if (!isDocument.test(name)) outputs.push({name, source})
    else {
      const bytes = readFileSync(source)
      const options: Options = {
        ...(await optionsFor({path: source})),
        from: 'markdown',
        to: 'expanded'
      }
      const page = {file: new VFile({path: source, value: bytes}), bytes, options}
      outputs.push({name: name.replace(/\.emdd$/i, '.md'), source, page})
    }
  }

  const kept = withoutParts(outputs)

  for (const {page} of kept) {
    if (!page) continue
    await render(page.file, page.options).catch((error) => {
      if (!page.file.messages.includes(error)) throw error
    })
  }

  return kept
}

/** A part may be included only under a condition, so it must not become a page of its own. */
function withoutParts(outputs: Output[]): Output[] {
  const mayBePart = ({name}: Output) => /(?:^|\/)_/.test(name)
  if (!outputs.some(mayBePart)) return outputs

  const included = new Set(
    outputs.flatMap(({source, page}) => {
      if (!page || !/@[\w-]+\(/.test(decode(page.bytes, page.options.encoding).text)) return []
      return analyze(page.file, page.options).files.filter((it) => it !== resolve(source))
    })
  )
  return outputs.filter((it) => !mayBePart(it) || !included.has(resolve(it.source)))
}
