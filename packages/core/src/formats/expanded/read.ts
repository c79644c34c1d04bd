import {decode} from '@emdd/util/text'
import type {Root} from 'mdast'
import type {VFile} from 'vfile'
import type {Settings} from '../../settings/settings.js'

declare module 'mdast' {
  interface RootData {
    /** For the format `expanded`: the text as it was given. */
    emddSource?: string
  }
}

type Parser = (source: string, file: VFile) => Root

const tomlMatter = /^\+\+\+[ \t]*\n(?:.*\n)*?\+\+\+[ \t]*(?=\n|$)/

/** The resolver gets one kind of line end and no TOML. The tree keeps the source, for the writer. */
export function keepingSource(parse: Parser, settings: Settings): Parser {
  const {forCalls, remarkPlugins = [], transformUrl, from} = settings
  if (from === 'mdast')
    throw new TypeError(
      'The format `expanded` keeps the bytes of a source, and a saved tree has none. Use the format `markdown`.'
    )
  const {rules = [], trust = 'full'} = forCalls
  const mayChangeProse =
    trust !== 'full' || rules.length > 0 || remarkPlugins.length > 0 || transformUrl

  return (exact, file) => {
    if (file.data.emddNested) return parse(exact, file)
    const isPlain = !mayChangeProse && !exact.includes('@')
    const {text} = decode(exact)
    // Hidden from the sanitiser, it could hold anything.
    const hidesToml = trust === 'full' && text.startsWith('+++')
    file.value = hidesToml ? text.replace(tomlMatter, (it) => it.replace(/[^\n]/g, ' ')) : text
    const tree: Root = isPlain ? {type: 'root', children: []} : parse(file.value, file)
    tree.data = {...tree.data, emddSource: exact}
    return tree
  }
}
