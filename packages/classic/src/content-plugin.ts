import type {Call, Doc, PluginDefinition} from 'remark-emdd'

/** A call, in the shape that emdd 0.10 gave it. */
export interface Block {
  identifier: string
  parameters: Array<{name: string; value: string}>
  /** The body, or else the argument `value`. */
  value: {value: string}
}

/** The key of the method by which a built-in class says more than its name. */
export const definitions = Symbol('definitions')

const callByBlock = new WeakMap<Block, {call: Call<never>; doc: Doc}>()

export class ContentTransformerPlugin {
  /** `pre` runs this plugin's calls before the others. */
  declare phase?: PluginDefinition['phase']
  readonly #name: string
  readonly #parameters: string[]

  constructor(name: string, parameterNames: string[] = []) {
    this.#name = name
    this.#parameters = parameterNames
  }

  get name(): string {
    return this.#name
  }

  get parameters(): string[] {
    return this.#parameters
  }

  /** Gives what takes the call's place. */
  transform(_block: Block): unknown {
    throw new TypeError(`The plugin \`${this.name}\` needs a \`transform\` method`)
  }

  [definitions](): Array<Omit<PluginDefinition, 'transform'>> {
    return [{name: this.name}]
  }
}

/** A content plugin in the style of emdd 0.10's forerunner. */
export class Plugin extends ContentTransformerPlugin {
  parseAtBlock(_block: Block): unknown {
    throw new TypeError(`The plugin \`${this.name}\` needs a \`parseAtBlock\` method`)
  }

  override transform(block: Block): unknown {
    return this.parseAtBlock(block)
  }
}

/** What the pipeline needs to run an instance. */
export function toDefinitions(
  plugin: ContentTransformerPlugin,
  phase = plugin.phase
): PluginDefinition[] {
  if (typeof plugin?.transform !== 'function') {
    throw new TypeError(
      'Expected a content plugin: an instance of a class that extends `ContentTransformerPlugin`'
    )
  }

  function transform(call: Call<never>, doc: Doc): unknown {
    const {name, args} = call.node
    const block = {
      identifier: name,
      parameters: Object.entries(args).map(([name, value]) => ({name, value})),
      value: {value: call.body ?? args.value ?? ''}
    }

    callByBlock.set(block, {call, doc})
    return plugin.transform(block)
  }

  return (plugin[definitions]?.() ?? [{name: plugin.name}]).map((it) => ({
    ...it,
    phase: it.phase ?? phase,
    transform
  }))
}

export function callOf(block: Block): {call: Call<never>; doc: Doc} {
  const found = callByBlock.get(block)
  if (!found) throw new TypeError('A built-in plugin takes only the block that a `Transpiler` gave')
  return found
}
