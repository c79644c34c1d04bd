import {wrapInPage} from '@emdd/core/internal'

/** Makes the whole output from a document's HTML and its arguments. */
export class DocumentTransformerPlugin {
  transform(_content: string, _args: Record<string, unknown>): string {
    throw new TypeError('A document transformer needs a `transform` method')
  }
}

/** A whole page, with a preamble and a postamble around the content in its body. */
export class HtmlDocumentTransformer extends DocumentTransformerPlugin {
  readonly #preamble: string
  readonly #postamble: string

  constructor(preamble?: string | null, postamble?: string | null) {
    super()
    this.#preamble = preamble ?? ''
    this.#postamble = postamble ?? ''
  }

  override transform(content: string, args?: Record<string, unknown> | null): string {
    return wrapInPage(content, args ?? {}, [this.#preamble, this.#postamble])
  }
}
