import {Fault} from '@emdd/util/messages'
import type {SourceFile} from '@emdd/util/text'
import type {Root} from 'mdast'
import {Lines} from 'mdast-util-emdd/internal'
import {findPlaceholders} from 'micromark-extension-emdd/internal'
import {VFile} from 'vfile'
import {platform} from '#platform'
import {markdownExtensions} from '../builtins/include.js'
import {textOfDocument} from '../resolve/document.js'
import {Excerpt, textOfLines} from '../services/files/excerpt.js'
import {findFile} from '../services/files/find-file.js'
import {peekFile} from '../services/files/read.js'
import {selectLines} from '../services/files/select.js'
import type {DeclaredTemplate} from '../state/declared-template.js'
import {type Frame, Resolution, type Setup} from '../state/resolution.js'
import type {CallHead} from './heads.js'
import {inBody, type Listing, listCalls} from './list-calls.js'
import type {Names} from './name-types.js'
import {namesIn} from './names.js'

/** A file, or the part of one that is included. */
export interface Source {
  file: SourceFile
  names: Names
}

/** Reads a document and what it refers to. It reports nothing, as a check does that. */
export class Sources {
  readonly document: Source
  readonly #frame: Frame
  readonly #parts = new Map<string, Source | undefined>()

  constructor(tree: Root, {cwd, history, value}: VFile, setup: Setup) {
    const parsedText = textOfDocument(new Resolution(tree, new VFile({cwd, history, value}), setup))
    this.#frame = parsedText.frame
    this.document = this.#read(parsedText.frame.file, () => listCalls(tree, parsedText))
  }

  /** The absolute path that a call's `src` names, if that is written out. */
  pathOf(head: CallHead, from: Source): string | undefined {
    const {resolution} = this.#frame
    const src = this.#srcOf(head)
    return src && platform.files
      ? findFile(src, from.file, resolution, platform.files).path
      : undefined
  }

  /** The Markdown that an `include` puts in. */
  included(head: CallHead, from: Source): Source | undefined {
    const {as, lang, lines, region} = head.node.args
    const src = this.#srcOf(head) ?? ''
    const isMarkdown = as
      ? as === 'markdown'
      : lang === undefined && markdownExtensions.includes(src.replace(/.*\./, '').toLowerCase())
    if (!src || !isMarkdown) return undefined
    const key = JSON.stringify([this.pathOf(head, from), lines, region])
    if (!this.#parts.has(key)) this.#parts.set(key, this.#readPart(src, from, {lines, region}))
    return this.#parts.get(key)
  }

  /** For one that the options give, which stands in no file. */
  bodyOf({written: {body}, format, origin}: DeclaredTemplate): Source {
    const file = {path: origin?.file.path ?? this.document.file.path, lines: new Lines(body)}
    const locate = ({line, column}: {line: number; column: number}) =>
      file.lines.point(line, column)
    return this.#read(file, () =>
      inBody(body, format, locate, {...this.#frame, file}, {calls: [], foreign: []})
    )
  }

  #srcOf({node: {name, args}}: CallHead): string | undefined {
    const {plugins, builtinNames, codeFreeNames} = this.#frame.resolution.settings
    const {parameters} = plugins.get(name) ?? {}
    // To a template, a component and a `let`, it is one more value.
    const takesFile = parameters
      ? 'src' in parameters
      : !builtinNames.has(name) && !codeFreeNames.has(name)
    const {src} = args
    const isPath = src && !/^[a-z][a-z\d+.-]+:/i.test(src) && findPlaceholders(src).length === 0
    return takesFile && isPath ? src : undefined
  }

  #readPart(
    src: string,
    from: Source,
    part: Parameters<typeof selectLines>[1]
  ): Source | undefined {
    const {resolution} = this.#frame
    const file = peekFile(src, from.file, resolution)
    const selected = file && unlessFaulty(() => selectLines(file, part, 'include'))
    if (!file || !selected) return undefined
    resolution.budget.allow(file.lines.text.length)
    const {value, locate} = new Excerpt(file, selected, '', textOfLines(selected))
    const parsedText = {frame: {...this.#frame, file}, lines: new Lines(value), locate}
    const source = this.#read(file, () => listCalls(resolution.parse(value, false), parsedText))
    const numbers = new Set(selected.map(({number}) => number))
    source.names.uses = source.names.uses.filter(({from}) =>
      numbers.has(file.lines.pointAt(from).line)
    )
    return source
  }

  #read(file: SourceFile, list: () => Listing): Source {
    const listing = unlessFaulty(list) ?? {calls: [], foreign: []}
    return {file, names: namesIn(file.lines.text, listing, this.#frame.resolution.settings)}
  }
}

/** A limit may be passed, or the host's parser may refuse some text with a message. */
function unlessFaulty<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof Fault || typeof Object(error).reason === 'string') return undefined
    throw error
  }
}
