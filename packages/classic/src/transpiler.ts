import {createProcessor} from '@emdd/core'
import {finishNow} from '@emdd/core/internal'
import type {RootContent} from 'mdast'
import {builtins, type PluginDefinition} from 'remark-emdd'
import {VFile} from 'vfile'
import {JSTransformer, WeaveTemplatePlugin} from './built-ins.js'
import {type ContentTransformerPlugin, toDefinitions} from './content-plugin.js'
import type {DocumentTransformerPlugin} from './document-transformer.js'
import {missingPlugin, Parser, Tokeniser, tokenOf} from './parser.js'

const alwaysOn = builtins.filter(({name}) => name === 'docArgs' || name === 'docType')

export class Transpiler {
  readonly #contentPlugins: readonly ContentTransformerPlugin[]
  readonly #postProcessors: readonly ContentTransformerPlugin[]

  constructor(
    contentPlugins: readonly ContentTransformerPlugin[] = [],
    postProcessors?: readonly ContentTransformerPlugin[] | null
  ) {
    this.#contentPlugins = contentPlugins
    this.#postProcessors = postProcessors ?? []
  }

  transpile(
    blocks: readonly RootContent[],
    documentTransformer?: DocumentTransformerPlugin | null
  ): string {
    const {source, names} = tokenOf(blocks)
    const given: PluginDefinition[] = [
      ...alwaysOn,
      ...this.#contentPlugins.flatMap((plugin) => toDefinitions(plugin)),
      ...this.#postProcessors.flatMap((plugin) => toDefinitions(plugin, 'post'))
    ]
    const processor = createProcessor({
      builtins: [],
      plugins: names.map((name) => given.findLast((it) => it.name === name) ?? missingPlugin(name)),
      context: this.#context(),
      to: documentTransformer ?? 'html'
    })
    const file = new VFile(source)
    let output = ''

    finishNow(file, (done) => {
      // A copy, so that the same blocks can be transpiled again.
      processor.run(
        {type: 'root', children: structuredClone([...blocks]), position: wholeOf(source)},
        file,
        (error, tree) => {
          if (tree) output = processor.stringify(tree, file)
          return done(error)
        }
      )
    })

    // A string has nowhere to carry them.
    for (const message of file.messages)
      console.warn(`emdd: ${String(message)} [${message.ruleId}]`)
    return output
  }

  #context(): Record<string, unknown> | undefined {
    const plugins = this.#contentPlugins
    return (
      plugins.find((it) => it instanceof JSTransformer) ??
      plugins.find((it) => it instanceof WeaveTemplatePlugin)
    )?.context
  }
}

function wholeOf(source: string) {
  const lines = source.split('\n')
  const end = {line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, offset: source.length}
  return {start: {line: 1, column: 1, offset: 0}, end}
}

/** The one-step class of emdd 0.10's forerunner. */
export class EMDX {
  readonly #plugins: readonly ContentTransformerPlugin[]

  constructor(plugins: readonly ContentTransformerPlugin[] = []) {
    this.#plugins = plugins
  }

  transpile(
    source: string,
    _unused?: null,
    documentTransformer?: DocumentTransformerPlugin | null
  ): string {
    const names = this.#plugins.flatMap((plugin) => toDefinitions(plugin)).map(({name}) => name)
    const blocks = new Parser(new Tokeniser(source, names).tokenise()).parse()
    return new Transpiler(this.#plugins).transpile(blocks, documentTransformer)
  }
}
