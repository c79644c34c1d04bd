import {describe, isRecord} from '@emdd/values'
import type {Root} from 'mdast'
import type {EmddBlock, EmddInline} from 'mdast-util-emdd'
import {isName} from 'micromark-extension-emdd/internal'
import type {VFile} from 'vfile'
import type {Markup} from './markup.js'
import {type ArgumentsOf, checkParameters, type Parameters} from './parameters.js'

declare module 'vfile' {
  interface DataMap {
    /** The document's arguments. */
    docArgs: Record<string, unknown>
    /** The absolute paths of the files that the document read. */
    dependencies: string[]
    /** For a parser: this is nested Markdown, which an author wrote or which code generated. */
    emddNested: 'written' | 'generated'
  }
}

declare module 'mdast' {
  interface RootData {
    /** Marks a tree that was saved with its calls resolved. */
    emdd?: {
      version: number
      docArgs: Record<string, unknown>
      features?: string[]
      urlsAreTransformed: boolean
    }
  }
}

export const phases = ['pre', 'content', 'post'] as const
const bodyTypes = ['string', 'markup', 'code', 'none'] as const

export type Phase = (typeof phases)[number]

/** One use of a plugin in a document. */
export interface Call<Args = Record<string, string>> {
  name: string
  args: Args
  /** `null` for a terminated call. */
  body: string | null
  /** The language of the body's fence. */
  lang: string | null
  inline: boolean
  node: EmddBlock | EmddInline
}

/** The document that a call stands in. */
export interface Doc {
  file: VFile
  tree: Root
  context: Record<string, unknown>
  docArgs: Record<string, unknown>
  /** Report a warning at this call. */
  warn(reason: string): void
  /** Nested Markdown, to put into the result. Its calls are resolved there. */
  parse(markdown: string): Markup
}

export interface PluginDefinition<Args = never> {
  name: string
  /** Validates the arguments and types `args`. Without it, any argument is taken as a string. */
  parameters?: Parameters | undefined
  /** Take arguments that `parameters` does not declare too, as strings. */
  otherArguments?: boolean | undefined
  /** How a template's placeholders are filled in the body. `none` refuses a body. */
  body?: (typeof bodyTypes)[number] | undefined
  phase?: Phase | undefined
  transform(call: Call<Args>, doc: Doc): unknown
}

/** Check a plugin, and give `args` the types that its parameters declare. */
export function definePlugin<const Declared extends Parameters | undefined = undefined>(
  plugin: PluginDefinition<ArgumentsOf<Declared>> & {parameters?: Declared}
): PluginDefinition<ArgumentsOf<Declared>> {
  checkPlugin(plugin)
  return plugin
}

export function checkPlugin(plugin: unknown): asserts plugin is PluginDefinition {
  if (!isRecord(plugin)) {
    throw new TypeError(`Expected a plugin, as \`definePlugin\` gives, not ${describe(plugin)}`)
  }

  const {name, transform, parameters, phase = 'content', body = 'string'} = plugin

  if (!isName(name)) {
    throw new TypeError(
      `A plugin's name has letters, digits, \`_\` and \`-\`, and starts with a letter or \`_\`; got \`${String(name)}\``
    )
  }

  if (typeof transform !== 'function') {
    throw new TypeError(`The plugin \`${name}\` needs a \`transform\` function`)
  }

  for (const [key, value, valid] of [
    ['phase', phase, phases],
    ['body', body, bodyTypes]
  ] as const) {
    if (!valid.some((choice) => choice === value)) {
      throw new TypeError(
        `The \`${key}\` of the plugin \`${name}\` must be one of: ${valid.join(', ')}`
      )
    }
  }

  if (parameters !== undefined) checkParameters(name, parameters)
}
