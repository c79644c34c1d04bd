import type {
  Chunk,
  Construct,
  Create,
  Effects,
  ParseContext,
  TokenizeContext
} from 'micromark-util-types'
import {costs, type Meter, runningMeter} from '../work.js'
import {noteAddresses, payForLateAddresses} from './addresses.js'
import {watched} from './constructs.js'
import {documentListener} from './document.js'
import {mergeData} from './merge-data.js'
import {sparingPlain} from './plain.js'
import {release} from './release.js'
import {Watch} from './watch.js'

const kinds = ['document', 'flow', 'content', 'text', 'string'] as const
const tables = ['document', 'flowInitial', 'flow', 'contentInitial', 'text', 'string', 'insideSpan']

/** micromark asks a list whether a label is defined, once for each reference. */
class Labels extends Array<string> {
  readonly #all = new Set<string>()

  override push(...labels: string[]): number {
    for (const label of labels) this.#all.add(label)
    return super.push(...labels)
  }

  override includes(label: string): boolean {
    return this.#all.has(label)
  }
}

/**
 * Count all that this tokeniser's parser does from now on. A parser and its tables of constructs are
 * made anew for each text, so nothing that is changed here is shared.
 */
export function watchParser(context: TokenizeContext, effects: Effects, maxNesting: number): void {
  const meter = runningMeter()
  if (!meter) return
  const watch = context._emddWatch ?? start(context, meter, maxNesting)
  watch.attach(effects)
}

function start(context: TokenizeContext, meter: Meter, maxNesting: number): Watch {
  const {parser} = context
  meter.countWork(costs.parse)

  for (const name of tables) {
    const table: Record<string, Construct[]> = Reflect.get(parser.constructs, name)
    for (const code in table) table[code] = table[code]?.map(watched) ?? []
  }

  for (const name of ['defined', 'gfmFootnotes']) {
    const labels = new Labels()
    for (const label of Reflect.get(parser, name) ?? []) labels.push(label)
    Reflect.set(parser, name, labels)
  }

  for (const kind of kinds) {
    const create = watching(parser, kind, meter, maxNesting)
    const isBlocks = kind === 'document' || kind === 'flow'
    parser[kind] = isBlocks ? create : sparingPlain(parser, kind, create, meter)
  }

  const watch = new Watch(context, meter)
  watch.listener = documentListener(watch, maxNesting)
  return watch
}

function watching(
  parser: ParseContext,
  kind: (typeof kinds)[number],
  meter: Meter,
  maxNesting: number
): Create {
  const create = parser[kind]
  const isText = kind === 'text' || kind === 'string'

  return (from) => {
    const context = create(from)
    const {write, sliceSerialize} = context
    const watch = new Watch(context, meter)
    const written: Chunk[] = []
    watch.count(costs.tokenizer)
    if (kind === 'document') watch.listener = documentListener(watch, maxNesting)
    if (isText)
      watch.listener = {
        onEnd() {
          mergeData(context.events)
          payForLateAddresses(written, watch)
        }
      }

    context.write = (chunks) => {
      // For a lazy line, all of the block's events are searched.
      const isLazy = kind === 'flow' && parser.lazy[context.now().line]
      watch.count(costs.line + (isLazy ? context.events.length * 3 : 0))
      if (kind === 'text') noteAddresses(chunks, watch)
      for (const chunk of chunks) written.push(chunk)
      const events = write(chunks)
      watch.settle()
      if (written.at(-1) === null) release(context, written.slice())
      return events
    }

    // A label is read again for each bracket that may end it.
    if (kind === 'text')
      context.sliceSerialize = (token, expandTabs) => {
        const {start, end} = token
        const steps = end.offset - start.offset + (end._index - start._index) * 4
        if (steps > 64) watch.count(steps * 2)
        return sliceSerialize(token, expandTabs)
      }

    return context
  }
}
