import {createProcessor} from '@emdd/core'
import {toFile} from '@emdd/core/internal'
import type {RootContent} from 'mdast'
import type {PluginDefinition} from 'remark-emdd'

/** A source, and the names that open a call in it. Markdown is not read a token at a time. */
export interface Token {
  readonly source: string
  readonly names: readonly string[]
}

const tokenByBlock = new WeakMap<RootContent, Token>()

export class Tokeniser {
  readonly #token: Token

  constructor(source: string, names: readonly string[] = []) {
    this.#token = {source: String(toFile(source)), names: [...names, 'docArgs', 'docType']}
  }

  tokenise(): Token[] {
    return [this.#token]
  }
}

export class Parser {
  readonly #tokens: readonly Token[]

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens
  }

  /** The document's blocks, as mdast nodes. */
  parse(): RootContent[] {
    return this.#tokens.flatMap((token) => {
      const processor = createProcessor({builtins: [], plugins: token.names.map(missingPlugin)})
      const blocks = processor.parse(token.source).children
      for (const block of blocks) tokenByBlock.set(block, token)
      return blocks
    })
  }
}

/** What these blocks were parsed from. Blocks of several documents have no one source. */
export function tokenOf(blocks: readonly RootContent[]): Token {
  const tokens = [...new Set(blocks.flatMap((block) => tokenByBlock.get(block) ?? []))]
  return {
    source: tokens.length === 1 ? (tokens[0]?.source ?? '') : '',
    names: tokens.flatMap(({names}) => names)
  }
}

export function missingPlugin(name: string): PluginDefinition {
  return {
    name,
    transform() {
      throw new Error(
        `The \`Transpiler\` was given no plugin named \`${name}\`. Add one, or leave the name out of the \`Tokeniser\`'s list.`
      )
    }
  }
}
