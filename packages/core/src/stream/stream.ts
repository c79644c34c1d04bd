// The text is a row of finished parts and an open end. A chunk renders only that end again, and the parts that a new definition reaches.

import {checkInputSize, readLimits, withinLimits} from '@emdd/limits'
import {describe, plainOptions} from '@emdd/util/values'
import type {Root} from 'hast'
import {setupOf} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import {remarkCheckLayout} from '../formats/layout-check.js'
import {type EmddProcessor, processorWith} from '../pipeline/processor.js'
import type {Options as RenderOptions} from '../settings/options.js'
import {optionNames, readSettings, type Settings} from '../settings/settings.js'
import {toHast} from '../steps/to-hast.js'
import {Context, callsIn, mentionsIn, type Span} from './context.js'
import {finishedLength} from './cuts.js'
import {emptyFrame, type Frame, nextFrame} from './frames.js'
import {checkHosts, type Hosts, rehypeLimitHosts} from './hosts.js'
import {readOpenEnded} from './open-end.js'
import {
  keepsBlocksApart,
  type Output,
  ownOutput,
  type Reading,
  readPart,
  runPart,
  type Start,
  startOfNotes
} from './parts.js'

export interface Options extends Omit<RenderOptions, 'to' | 'from' | 'jsxImportSource'>, Hosts {}

export interface Stream {
  /** Add text, and get the page for all that has come. */
  write(chunk: string): Frame
  /** Get the page for the whole text, as `render` gives it. */
  end(): Frame
}

interface Part extends Span, Start {
  output: Output
  /** The run that is to give its next output. */
  run?: Promise<void> | undefined
}

export const streamOptionNames = [
  ...optionNames.filter((it) => !['to', 'from', 'jsxImportSource'].includes(it)),
  'imageHosts',
  'linkHosts'
]

/** Their numbers go on from part to part. */
const numbered = ['figure', 'math']

const partAt = (offset: number, line: number): Part => ({
  offset,
  line,
  text: '',
  output: {nodes: [], messages: []}
})

/** Render a text while it arrives. By default it is not trusted, and its faults are tolerated. */
export function createStream(options?: Options | null): Stream {
  const stream = new PartsOfStream(options)
  return {write: (chunk) => stream.write(chunk), end: () => stream.end()}
}

export class PartsOfStream implements Stream {
  readonly #settings: Settings
  readonly #processor: EmddProcessor
  readonly #context: Context
  readonly #waiting = new Set<Promise<void>>()
  #finished: Array<Part & {mentions: Set<string>}> = []
  #open = partAt(0, 1)
  #notes = partAt(Infinity, 1)
  /** A carriage return or half of a pair, which the next chunk may complete. */
  #heldBack = ''
  #hasBegun = false
  /** Something looks at the whole page, so it is not cut into parts. */
  #isWhole: boolean | undefined
  /** That of the last run, once the text has ended. */
  #root: Root | undefined
  #hasEnded = false
  #frame: Frame

  constructor(given: Options | null | undefined, earlier = emptyFrame()) {
    const {
      imageHosts,
      linkHosts,
      trust = 'none',
      tolerant = true,
      ...options
    }: Options = plainOptions(given, streamOptionNames)
    if ('to' in options || 'from' in options)
      throw new TypeError(
        'A stream reads Markdown and gives hast, so it has no option `to` or `from`.'
      )
    checkHosts({imageHosts, linkHosts})
    this.#frame = earlier
    this.#settings = readSettings({...options, trust, tolerant, to: 'hast'})
    this.#processor = processorWith(
      (settings, syntax) => [[remarkCheckLayout, 'hast'], ...toHast(settings, syntax, true)],
      this.#settings
    )
    if (imageHosts || linkHosts) this.#processor.use(rehypeLimitHosts, {imageHosts, linkHosts})
    this.#context = new Context(setupOf(this.#processor.freeze()).settings.plugins, this.#settings)
  }

  write(chunk: string): Frame {
    if (this.#hasEnded) throw new TypeError('The stream has ended, and takes no more text.')
    if (typeof chunk !== 'string')
      throw new TypeError(
        `A stream takes text, not ${describe(chunk)}. Decode bytes first, as with \`TextDecoderStream\`.`
      )
    const text = this.#heldBack + chunk
    this.#heldBack = /[\r\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : ''
    this.#append(text.slice(0, text.length - this.#heldBack.length))
    if (this.#isWhole === undefined) this.#probePlugins()
    this.#advance()
    return this.#publish()
  }

  /** `rest` is the last of the text. */
  end(rest = ''): Frame {
    if (this.#hasEnded) return this.#publish()
    this.#append(this.#heldBack + rest)
    this.#joinParts()
    this.#hasEnded = true
    this.#run(this.#open, readPart(this.#processor, this.#open.text))
    return this.#publish()
  }

  #append(text: string): void {
    const open = this.#open
    open.text += (this.#hasBegun ? text : text.replace(/^\uFEFF/, '')).replace(/\r\n?/g, '\n')
    this.#hasBegun ||= text !== ''
    const limits = readLimits(this.#settings.forCalls.limits)
    withinLimits(new VFile(), () => checkInputSize(open.offset + open.text.length, limits))
  }

  #probePlugins(): void {
    const {remarkPlugins = [], rehypePlugins = []} = this.#settings
    this.#isWhole = false
    if (remarkPlugins.length + rehypePlugins.length === 0) return
    const judge = (tree: Root) => void (keepsBlocksApart(tree) || this.#joinParts())
    const tree = runPart(this.#processor, readPart(this.#processor, '', ''))
    if (tree instanceof Promise)
      this.#waitFor(tree.then(judge).then(() => void (this.#hasEnded || this.#advance())))
    else judge(tree)
  }

  #joinParts(): void {
    const text = [...this.#finished, this.#open].map((it) => it.text).join('')
    if (!this.#isWhole) this.#open = {...partAt(0, 1), text}
    this.#finished = []
    this.#notes = partAt(Infinity, 1)
    this.#isWhole = true
  }

  #advance(): void {
    let reading = this.#readOpenEnd()

    if (!this.#isWhole && this.#looksAtWholePage(reading)) {
      this.#joinParts()
      reading = this.#readOpenEnd()
    }

    if (!this.#isWhole) {
      const changed = this.#context.update(reading, this.#open.offset)
      for (const part of changed.length > 0 ? this.#finished : [])
        if (changed.some((name) => part.mentions.has(name))) this.#run(part, this.#read(part))
      const length = finishedLength(reading)
      if (length > 0) reading = this.#finish(length)
      this.#updateNotes()
    }

    this.#run(this.#open, reading)
  }

  /** Gives the reading of what stays open. */
  #finish(length: number): Reading {
    const {offset, line, text} = this.#open
    const own = text.slice(0, length)
    const part = {...partAt(offset, line), text: own, mentions: mentionsIn(own)}
    this.#finished.push(part)
    this.#open = {
      ...partAt(offset + length, line + own.split('\n').length - 1),
      text: text.slice(length)
    }
    this.#run(part, this.#read(part))
    return this.#readOpenEnd()
  }

  #updateNotes(): void {
    const text = this.#context.notes()
    if (text === this.#notes.text) return
    this.#notes.text = text
    this.#run(this.#notes, this.#read(this.#notes))
  }

  #looksAtWholePage({nodes}: Reading): boolean {
    const {plugins} = setupOf(this.#processor).settings
    return (
      this.#open.text.includes('@') &&
      nodes.some((node) =>
        callsIn(node, true).some(
          ({name}) => plugins.get(name)?.phase === 'post' || numbered.includes(name)
        )
      )
    )
  }

  #readOpenEnd(): Reading {
    const context = this.#contextOf(this.#open)
    return readOpenEnded(this.#open.text, this.#settings.features, (text) =>
      readPart(this.#processor, text, context)
    )
  }

  #read(part: Span): Reading {
    return readPart(this.#processor, part.text, this.#contextOf(part))
  }

  #contextOf(part: Span): string | undefined {
    // Front matter has to come first.
    const isFirst = this.#isWhole || (part.offset === 0 && part.text.startsWith('---'))
    return isFirst ? undefined : this.#context.before(part)
  }

  #run(part: Part, reading: Reading): void {
    const [isNotes, isWhole, hasEnded] = [part === this.#notes, this.#isWhole, this.#hasEnded]

    const take = (tree: Root) => {
      const {nodes, messages} = ownOutput(tree, reading, isNotes ? undefined : part)
      const notes = isWhole ? nodes.length : startOfNotes(nodes)
      part.output = isNotes
        ? {nodes: nodes.slice(notes), messages: []}
        : {nodes: nodes.slice(0, notes), messages}
      if (hasEnded) this.#root = tree
    }

    const tree = runPart(this.#processor, reading)
    // A later run may overtake this one.
    const run: Part['run'] =
      tree instanceof Promise ? tree.then((it) => void (part.run === run && take(it))) : undefined
    part.run = run
    if (run) this.#waitFor(run)
    else take(tree as Root)
  }

  #waitFor(run: Promise<void>): void {
    const forget = () => this.#waiting.delete(run)
    this.#waiting.add(run)
    run.then(forget, forget)
  }

  #publish(): Frame {
    if (this.#waiting.size === 0) {
      const outputs = [...this.#finished, this.#open, this.#notes].map((it) => it.output)
      this.#frame = nextFrame(this.#frame, outputs, this.#root)
      return this.#frame
    }

    const pending = Promise.all(this.#waiting).then(() => {
      const frame = this.#publish()
      return frame.pending ?? frame
    })
    // Nobody may be waiting for it.
    pending.catch(() => {})
    return {...this.#frame, pending}
  }
}
