// An HTML parser mends what it is given: it opens formatting elements again in each later block, and
// ignores end tags that seem to match. Only a parser knows what that comes to, so one that counts goes first.

import {
  type DefaultTreeAdapterMap,
  defaultTreeAdapter,
  Parser,
  Tokenizer,
  TokenizerMode,
  type TreeAdapter
} from 'parse5'
import {costs, type Meter} from './meter.js'
import {tooDeep} from './nesting.js'
import {countMatches} from './weight.js'

const leastSlice = 256
const mostSlice = 8192
const formattingTags = /<(?:a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)[\s/>]/gi
const textModes = new Set<number>([
  TokenizerMode.RCDATA,
  TokenizerMode.RAWTEXT,
  TokenizerMode.SCRIPT_DATA,
  TokenizerMode.PLAINTEXT
])

/** Whether these pieces of HTML, among so many other nodes, could cost more than a few milliseconds. */
export function needsTrial(pieces: string[], otherNodes = 0): boolean {
  let tags = 0
  let formatting = 0
  let steps = 0

  for (const piece of pieces) {
    tags += countMatches(piece, /</g)
    formatting += countMatches(piece, formattingTags)
    // Each attribute is compared with those before it.
    steps += piece.length ** 2 / 32
  }

  const nodes = tags + otherNodes
  return formatting * nodes > 50_000 || steps + tags * nodes > 2_000_000
}

export class HtmlTrial {
  readonly #parser: Parser<DefaultTreeAdapterMap>
  readonly #meter: Meter
  #nodes = 0
  #depth = 0
  #isInRaw = false

  constructor(meter: Meter, maxNesting: number) {
    this.#meter = meter
    const most = maxNesting * 5
    const searches = (list: unknown[]) => meter.countWork(list.length * costs.comparison)

    const treeAdapter: TreeAdapter<DefaultTreeAdapterMap> = {
      ...defaultTreeAdapter,
      createElement: (name, namespace, attributes) => {
        this.#nodes += 1 + attributes.length / 2
        meter.checkNodes(this.#nodes)
        // An element that is opened again has all of its attributes again.
        for (const it of attributes)
          meter.countWork((it.name.length + it.value.length) * costs.character)
        return defaultTreeAdapter.createElement(name, namespace, attributes)
      },
      insertBefore(parent, node, reference) {
        searches(parent.childNodes)
        defaultTreeAdapter.insertBefore(parent, node, reference)
      },
      insertTextBefore(parent, text, reference) {
        searches(parent.childNodes)
        defaultTreeAdapter.insertTextBefore(parent, text, reference)
      },
      detachNode(node) {
        searches(node.parentNode?.childNodes ?? [])
        defaultTreeAdapter.detachNode(node)
      },
      adoptAttributes(element, attributes) {
        meter.countWork(element.attrs.length * costs.parsedCharacter)
        defaultTreeAdapter.adoptAttributes(element, attributes)
      },
      onItemPush: () => {
        // The Markdown around it may nest too.
        if (++this.#depth > most + maxNesting * 4 + 8) throw tooDeep('HTML is', most, undefined)
      },
      onItemPop: () => {
        this.#depth--
      }
    }

    this.#parser = Parser.getFragmentParser(null, {treeAdapter, scriptingEnabled: false})
  }

  /** HTML as it was written. */
  raw(html: string): void {
    this.#isInRaw = true

    for (let at = 0; at < html.length; ) {
      // The parser copies a token that has not ended with each slice, so a long one gets larger slices.
      const held = this.#parser.tokenizer.preprocessor.html.length
      const end = at + Math.min(Math.max(leastSlice, held >> 8), mostSlice)
      if (held >> 8 > mostSlice) this.#meter.countWork(held / 128)
      this.#write(html.slice(at, end))
      at = end
    }
  }

  /** What stands for a node of Markdown. It ends any tag or comment that is still open. */
  own(html: string): void {
    if (this.#isInRaw) {
      const parser = this.#parser
      const last = parser.tokenizer
      const {state, inForeignNode, lastStartTagName} = last
      parser.tokenizer = Object.assign(new Tokenizer(parser.options, parser), {
        state: textModes.has(state) ? state : TokenizerMode.DATA,
        inForeignNode,
        lastStartTagName
      })
      this.#isInRaw = false
    }

    this.#write(html)
  }

  #write(html: string): void {
    const {tokenizer} = this.#parser
    tokenizer.write(html, false)
    const attributes: number = Reflect.get(tokenizer, 'currentToken')?.attrs?.length ?? 0
    const tokens = countMatches(html, /</g)
    // An attribute is compared with those before it, and a tag with the open elements.
    const searches =
      html.length * attributes * costs.comparison + (tokens + 1) * this.#depth * costs.character
    this.#meter.countWork(html.length * costs.parsedCharacter + searches)
  }
}
