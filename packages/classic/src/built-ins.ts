import {builtins, type PluginDefinition, type Template} from 'remark-emdd'
import {type Block, ContentTransformerPlugin, callOf, definitions} from './content-plugin.js'

type Context = Record<string, unknown>

const named = (...names: string[]) => builtins.filter(({name}) => names.includes(name))

/** Hands its calls to the built-in plugin of their name. */
class BuiltIn extends ContentTransformerPlugin {
  constructor(name: string) {
    super(name, Object.keys(named(name)[0]?.parameters ?? {}))
  }

  override transform(block: Block): unknown {
    const {call, doc} = callOf(block)
    return named(call.name)[0]?.transform(call, doc)
  }

  override [definitions](): PluginDefinition[] {
    return named(this.name)
  }
}

export class JSTransformer extends BuiltIn {
  /** It lasts from one document to the next. */
  readonly context: Context

  constructor(context?: Context | null) {
    super('js')
    this.context = context ?? {}
  }
}

export class LiteralTransformer extends BuiltIn {
  constructor() {
    super('lit')
  }
}

export class DocumentArgumentsTransformer extends BuiltIn {
  constructor() {
    super('docArgs')
  }
}

export class HtmlTocPostProcessor extends BuiltIn {
  constructor() {
    super('toc')
  }
}

const templatesByWeaver = new WeakMap<WeaveTemplatePlugin, Map<string, Template>>()

export class WeaveTemplatePlugin extends BuiltIn {
  /** Where `argsSource` looks. Without it, that is the context of the `JSTransformer`. */
  readonly context: Context | undefined

  constructor(context?: Context | null) {
    super('weave')
    this.context = context ?? undefined
    templatesByWeaver.set(this, new Map())
  }

  override transform(block: Block): unknown {
    const {doc} = callOf(block)

    for (const [name, template] of templatesByWeaver.get(this) ?? []) {
      if (!doc.templates.has(name)) doc.templates.declare(name, template)
    }

    if (this.context) doc.context = this.context
    return super.transform(block)
  }
}

export class TemplatePreProcessor extends BuiltIn {
  readonly #weaver: WeaveTemplatePlugin

  constructor(weaver: WeaveTemplatePlugin) {
    super('template')
    this.#weaver = weaver
  }

  override transform(block: Block): unknown {
    super.transform(block)
    const {call, doc} = callOf(block)
    const {name = ''} = call.node.args
    templatesByWeaver.get(this.#weaver)?.set(name, doc.templates.get(name))
    return undefined
  }
}

/** Handles `template` as well as `weave`. */
export class WeaveProcessor extends WeaveTemplatePlugin {
  override transform(block: Block): unknown {
    return block.identifier === 'template'
      ? new TemplatePreProcessor(this).transform(block)
      : super.transform(block)
  }

  override [definitions](): PluginDefinition[] {
    return named('weave', 'template')
  }
}
