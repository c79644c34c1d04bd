import {embeddedAt, hasSentinels, type Locator, type SourceFile} from '@emdd/util/text'
import {type Call, Lines} from 'mdast-util-emdd/internal'
import type {Interpolation} from '../api/markup.js'
import type {Parameter} from '../api/parameters.js'
import type {PluginDefinition} from '../api/plugin.js'
import type {PendingCall} from '../state/resolution.js'
import type {Excerpt} from './files/excerpt.js'
import {bodyOf, fill} from './fill-call.js'

/** A call's body, or one of its arguments. */
export interface Written {
  /** The body has none. */
  argument: string | undefined
  type: Parameter['type'] | PluginDefinition['body']
  unfilled: string
  /** As the plugin got it. */
  text: string
}

/** A stretch of some text: typed by the author, or else standing for a placeholder or a value. */
export interface Piece {
  text: string
  interpolation?: Interpolation | undefined
}

/** Where a string that a plugin hands back came from. */
export type Trace =
  | {written: Written; excerpt?: undefined; offset: number; length: number}
  | {written?: undefined; excerpt: Excerpt}

/** The texts that one call gave its plugin. Plugins work with plain strings, which are found again in these. */
export class CallTexts {
  readonly pending: PendingCall
  readonly plugin: PluginDefinition
  /** The files that it has read. */
  readonly excerpts: Excerpt[] = []
  /** What it may have seen of a template's values, beside those in its arguments and its body. */
  readonly otherValues: unknown[] = []
  readonly #filled: Call
  #written: Written[] | undefined

  constructor(pending: PendingCall, plugin: PluginDefinition, filled: Call) {
    this.pending = pending
    this.plugin = plugin
    this.#filled = filled
  }

  noteValue(value: unknown): void {
    if (this.otherValues.at(-1) === value) return
    this.otherValues.push(this.pending.frame.resolution.givenValues.add(value))
  }

  /** Code comes before other arguments, so that it is the one found where two are equal. */
  get written(): Written[] {
    if (this.#written) return this.#written
    const {pending, plugin} = this
    const filled = this.#filled
    const all: Written[] = []

    for (const [argument, unfilled] of Object.entries(pending.node.args)) {
      const type = plugin.parameters?.[argument]?.type ?? 'string'
      const written = {argument, type, unfilled, text: filled.args[argument] ?? ''}
      all[type === 'code' ? 'unshift' : 'push'](written)
    }

    const body = bodyOf(pending)
    if (body !== null && filled.type === 'emddBlock')
      all.unshift({
        argument: undefined,
        type: plugin.body,
        unfilled: body,
        text: filled.value ?? ''
      })
    this.#written = all
    return all
  }

  /** Find a text that is, unchanged, one of the call's or a part of one. */
  trace(text: string): Trace | undefined {
    const whole = this.excerpts.findLast((it) => it.value === text)
    if (whole) return {excerpt: whole}
    const written =
      this.written.find((it) => it.text === text) ??
      this.written.find((it) => it.text.includes(text))
    if (written) return {written, offset: written.text.indexOf(text), length: text.length}

    for (const excerpt of this.excerpts.toReversed()) {
      const part = excerpt.find(text)
      if (part) return {excerpt: part}
    }

    return undefined
  }

  /** The file and the places of a traced text. Nothing, if it stands in no file. */
  originOf(trace: Trace | undefined): {file: SourceFile; locate: Locator} | undefined {
    const {frame} = this.pending
    if (trace?.excerpt) return {file: trace.excerpt.file, locate: trace.excerpt.locate}
    if (!trace || frame.isGenerated) return undefined
    const locate = locatorOf(this.pending, trace.written.text, trace.written.argument)
    if (trace.offset === 0) return {file: frame.file, locate}
    const first = new Lines(trace.written.text).pointAt(trace.offset)

    return {
      file: frame.file,
      locate: ({line, column}) =>
        locate({
          line: first.line + line - 1,
          column: line === 1 ? first.column + column - 1 : column
        })
    }
  }

  /** The same, with the call itself for a text that stands in no file. */
  placesOf(trace: Trace | undefined): {file: SourceFile; locate: Locator} {
    return this.originOf(trace) ?? {file: this.pending.frame.file, locate: atCall(this.pending)}
  }

  /** The interpolations in the body and the arguments, each with the text that the plugin got for it. */
  interpolations(): Array<{text: string; interpolation: Interpolation}> {
    return this.written
      .flatMap((written) => (hasSentinels(written.unfilled) ? this.piecesOf(written) : []))
      .flatMap(({text, interpolation}) => (interpolation ? {text, interpolation} : []))
  }

  /** The pieces of a written text, or of a stretch of it. */
  piecesOf({unfilled, type, text}: Written, offset = 0, length = text.length): Piece[] {
    const {sentinels} = this.pending.frame.resolution
    // A value in markup is escaped for its place, and may be longer by itself.
    const end = length === text.length ? Infinity : length
    const pieces: Piece[] = []
    let start = -offset

    for (const piece of sentinels.split(unfilled)) {
      const whole =
        typeof piece === 'string' ? piece : fill(sentinels.add(piece), type, this.pending)
      const taken = whole.slice(Math.max(0, -start), Math.max(0, end - start))
      start += whole.length
      if (!taken) continue
      if (typeof piece === 'string') pieces.push({text: taken})
      else if (taken !== whole || !piece.interpolation)
        pieces.push({text: taken, interpolation: {read: () => taken}})
      else
        pieces.push({
          text: taken,
          interpolation: {...piece.interpolation, isUnfilled: taken === piece.interpolation.written}
        })
    }

    return pieces
  }
}

/** Locate within a call's body, or within the value of the argument `name`. */
export function locatorOf(pending: PendingCall, text: string, name?: string): Locator {
  const {frame, node} = pending
  const start = name === undefined ? node.data?.bodyStart : node.data?.valueStarts?.[name]
  return start && !frame.isGenerated ? embeddedAt(frame.file, start, text) : atCall(pending)
}

export function atCall({node}: PendingCall): Locator {
  return () => node.position?.start ?? {line: 1, column: 1}
}
