import {nestingLimits, workCounter} from '@emdd/limits'
import type {Nodes, Root} from 'mdast'
import {type Extension as FromMarkdown, fromMarkdown} from 'mdast-util-from-markdown'
import {nameTests} from 'micromark-extension-emdd/internal'
import type {Extension} from 'micromark-util-types'
import {type Dialect, NeedsMicromark} from './dialect.js'
import {type DialectName, dialects, partsOfGfm} from './dialects/index.js'
import type {Pattern} from './dialects/pattern.js'
import {patternsOfUnknown} from './dialects/unknown.js'
import {constructsOf, isOwnTokenOfMicromark, tokensOf, watchingFailures} from './extensions.js'
import {parseNatively} from './native.js'

/** What a processor knows of the extensions that it added itself. */
export interface Own extends Pick<Dialect, 'patterns' | 'containers' | 'html'> {
  extensions: ReadonlySet<object>
  dialects: DialectName[]
}

const nothing: Own = {extensions: new Set(), dialects: []}

/** Parses as a list of extensions does, natively as far as that gives the same tree. */
export class PipelineSyntax {
  readonly #extensions: Extension[]
  readonly #mdastExtensions: FromMarkdown[]
  readonly #own: Own
  /** For each dialect that is declared, whether its probe reads as expected, once that has been tried. */
  readonly #declared = new Map<DialectName, boolean | undefined>()
  readonly #unknownConstructs: string[] = []
  readonly #unknownTokens: string[] = []
  /** For the pieces of a document. Where one transform is unknown, all but emdd's wait for the whole tree. */
  readonly #forPieces: {extensions: Extension[]; mdastExtensions: FromMarkdown[]}
  readonly #lateTransforms: NonNullable<FromMarkdown['transforms']> = []

  constructor(
    extensions: Extension[],
    mdastExtensions: Array<FromMarkdown | FromMarkdown[]>,
    own = nothing
  ) {
    this.#extensions = extensions
    this.#mdastExtensions = mdastExtensions.flat()
    this.#own = own
    for (const name of own.dialects) this.#declared.set(name, true)
    const others = this.#mdastExtensions.filter((it) => !own.extensions.has(it) && !readsCalls(it))
    const tokens = others.flatMap(tokensOf)
    const watched = extensions.map((it) => (this.#explain(it, tokens) ? it : watchingFailures(it)))
    this.#unknownTokens = tokens.filter(
      (it, index) => isOwnTokenOfMicromark(it) || tokens.indexOf(it) < index
    )

    const hasUnknownTransform = others.some(
      (it) => it.transforms?.length && !it.enter?.literalAutolink
    )
    const isLate = (it: FromMarkdown) =>
      hasUnknownTransform &&
      !readsCalls(it) &&
      (!own.extensions.has(it) || it.enter?.literalAutolink)
    this.#lateTransforms = this.#mdastExtensions.filter(isLate).flatMap((it) => it.transforms ?? [])
    this.#forPieces = {
      extensions: watched,
      mdastExtensions: this.#mdastExtensions.map((it) =>
        isLate(it) ? {...it, transforms: []} : it
      )
    }
  }

  /** Gives the reason, if all of the document needs micromark. `more` are for micromark alone. */
  parse(source: string, more: Extension[] = []): Root | NeedsMicromark {
    const dialect = this.#dialectFor(source)
    if (dialect instanceof NeedsMicromark) return dialect
    const {extensions, mdastExtensions} = this.#forPieces
    const tree = parseNatively(source, dialect, (text, last) =>
      fromMarkdown(text, {extensions: [...extensions, ...more, last], mdastExtensions})
    )
    if (tree instanceof NeedsMicromark) return tree
    return this.#lateTransforms.reduce((root, transform) => transform(root) || root, tree)
  }

  /** Note the dialects that an extension declares, and take their `tokens`. Tells whether that is all of it. */
  #explain(extension: Extension, tokens: string[]): boolean {
    if (
      this.#own.extensions.has(extension) ||
      extension === workCounter ||
      nestingLimits.has(extension)
    )
      return true
    const left = constructsOf(extension)
    const isEmdd =
      nameTests.has(extension) && extension === this.#extensions.find((it) => nameTests.has(it))
    // With `placeholders`, any `@` may be syntax.
    if (isEmdd && left.includes('text \\')) this.#unknownConstructs.push('string @')
    if (isEmdd) return true

    for (const [name, known] of Object.entries(dialects) as Array<
      [DialectName, (typeof dialects)[DialectName]]
    >) {
      const constructs = [
        ...known.constructs,
        ...(known.disables ?? []).map((it) => `disable ${it}`)
      ]
      if (
        this.#declared.has(name) ||
        !holdsAll(left, constructs) ||
        !holdsAll(tokens, known.tokens)
      )
        continue
      remove(left, constructs)
      remove(tokens, known.tokens)
      this.#declared.set(name, undefined)
    }

    this.#unknownConstructs.push(...left)
    return left.length === 0
  }

  #dialectFor(source: string): Dialect | NeedsMicromark {
    const [token] = this.#unknownTokens
    if (token)
      return new NeedsMicromark(
        `An unknown extension handles the token \`${token}\`, which any block may have`
      )
    const declared = this.#declared
    const gfm = partsOfGfm.some((it) => declared.has(it))
    const patterns: Pattern[] = [...(this.#own.patterns ?? [])]
    const unknown = [...this.#unknownConstructs]
    const holds = (name: DialectName) => declared.has(name) && this.#readsAsKnown(name, source)

    for (const name of new Set([...declared.keys(), ...(gfm ? partsOfGfm : [])])) {
      const known = dialects[name]
      const found = holds(name) ? (known.patterns ?? []) : known.otherwise
      if (found) patterns.push(...found)
      else unknown.push(...known.constructs)
    }

    for (const construct of new Set(unknown)) {
      const found = patternsOfUnknown(construct)
      if (!found)
        return new NeedsMicromark(
          `An unknown extension may act anywhere, as it declares \`${construct.trim()}\``
        )
      patterns.push(...found)
    }

    if (unknown.includes('flow -') && source.includes('---'))
      return new NeedsMicromark('An unknown extension may read `---` as front matter')

    return {
      gfm,
      patterns,
      frontmatter: holds('frontMatter'),
      mdx: declared.has('mdx'),
      html: this.#own.html,
      containers:
        this.#own.containers ??
        (holds('directive') && !unknown.includes('flow :') ? 'directive' : undefined),
      names: this.#extensions.map((it) => nameTests.get(it)).find(Boolean),
      maxNesting: this.#extensions.map((it) => nestingLimits.get(it)).find((it) => it !== undefined)
    }
  }

  #readsAsKnown(name: DialectName, source: string): boolean {
    const {
      signs,
      probe: [probe, outline]
    } = dialects[name]
    const earlier = this.#declared.get(name)
    if (earlier !== undefined || !signs.test(source)) return earlier ?? true
    const {mdastExtensions} = this.#forPieces
    const extensions = this.#extensions.filter((it) => it !== workCounter)

    try {
      this.#declared.set(
        name,
        outlineOf(fromMarkdown(probe, {extensions, mdastExtensions})) === `root(${outline})`
      )
    } catch {
      // The document may lack what the extension fails on.
      this.#declared.set(name, false)
    }

    return this.#readsAsKnown(name, source)
  }
}

function readsCalls({enter}: FromMarkdown): boolean {
  return enter?.emddFlow !== undefined
}

function outlineOf(node: Nodes): string {
  return 'children' in node ? `${node.type}(${node.children.map(outlineOf).join(' ')})` : node.type
}

function holdsAll(list: string[], items: string[]): boolean {
  return remove([...list], items)
}

/** One of each. Tells whether all were there. */
function remove(list: string[], items: string[]): boolean {
  return items.every((it) => list.includes(it) && list.splice(list.indexOf(it), 1))
}
