import {HtmlWriter} from '@emdd/util/html'
import type {Locator, SourceFile} from '@emdd/util/text'
import {refusePromise, textOf} from '@emdd/util/values'

/** What `html`, `md`, `text` and `doc.parse` give: a result that knows how it is to be read. */
export interface Markup {
  readonly format: 'html' | 'markdown' | 'text'
  toString(): string
}

/** A place in markup where a value goes. */
export interface Interpolation {
  /** `asTyped` asks for character references to be left as they are. */
  read(asTyped?: boolean): unknown
  /** The value is markup. */
  raw?: boolean
  /** The placeholder as the author wrote it. An interpolated value has none. */
  written?: string
  /** A plugin got the placeholder itself, and not its value. */
  isUnfilled?: boolean
  /** Set for a variable, which has no value until the calls above it have run. */
  stateOfVariable?(): 'given' | 'missing' | 'unknown'
}

export type Part = string | Interpolation

export interface FragmentOptions {
  /** Calls in the literal parts are run. */
  runsCalls?: boolean
  /** No block syntax is read. */
  inlineOnly?: boolean
  /** Where the literal parts stand. Without it, messages point at the call that made them. */
  origin?: {file: SourceFile; locate: Locator} | undefined
  /** The values of the template that this fills. */
  args?: Record<string, unknown>
  /** The names in `args` that its expressions see. */
  argNames?: ReadonlyMap<string, unknown>
  /** It sees no variables of the place where it is woven. */
  isTemplate?: boolean
  variables?: Record<string, unknown> | undefined
  shift?: number | undefined
  /** Its lists join those beside its call. */
  joins?: boolean | undefined
  /** Relative URLs in the literal parts start from the document, as they stand in no file. */
  hasNoFile?: boolean
  /** What identifies this as an included file. */
  include?: {key: string; label: string}
}

// A registered symbol, as a plugin may import another copy of this package. Data cannot forge it.
const brand = Symbol.for('emdd.markup')

/** Literal markup with interpolations. Values stay apart from it until it is known where they land. */
export class Fragment implements Markup {
  readonly format: Markup['format']
  readonly parts: readonly Part[]
  readonly options: FragmentOptions

  constructor(format: Markup['format'], parts: readonly Part[], options: FragmentOptions = {}) {
    this.format = format
    this.parts = parts
    this.options = options
  }

  get [brand](): true {
    return true
  }

  toString(): string {
    if (this.format === 'html') return writeAlone(new HtmlWriter(), this).takeHtml()
    return this.parts
      .map((part) => (typeof part === 'string' ? part : textOf(part.read())))
      .join('')
  }
}

export function isFragment(value: unknown): value is Fragment {
  return typeof value === 'object' && value !== null && brand in value
}

/** The items of a value: itself, or those of arrays at any depth. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value.flatMap(itemsOf) : [value]
}

function writeAlone(writer: HtmlWriter, fragment: Fragment): HtmlWriter {
  for (const part of fragment.parts) {
    if (typeof part === 'string') writer.markup(part)
    else {
      for (const item of itemsOf(part.read())) {
        if (isFragment(item) && item.format === 'html' && !writer.inValue) writeAlone(writer, item)
        else writer.value(textOf(item))
      }
    }
  }

  return writer
}

/** HTML in which interpolated values are escaped, unless they are markup themselves. */
export function html(strings: TemplateStringsArray | string, ...values: unknown[]): Markup {
  return new Fragment('html', interleave(strings, values, interpolationOf))
}

/** Markdown in which interpolated values stay text, unless they are markup themselves. */
export function md(strings: TemplateStringsArray | string, ...values: unknown[]): Markup {
  return new Fragment('markdown', interleave(strings, values, markdownPartsOf), {runsCalls: true})
}

/** Text, whatever characters it holds. */
export function text(value: unknown): Markup {
  return new Fragment('text', [textOf(value)])
}

function interleave(
  strings: TemplateStringsArray | string,
  values: unknown[],
  partsOf: (value: unknown) => readonly Part[]
): Part[] {
  if (!Array.isArray(strings)) return [textOf(strings)]
  const {raw} = strings as TemplateStringsArray

  const parts: Part[] = []

  for (let index = 0; index < strings.length; index++) {
    // JavaScript has no cooked form of a part with an escape that it does not know.
    parts.push(strings[index] ?? raw[index] ?? '')
    if (index < values.length) for (const part of partsOf(values[index])) parts.push(part)
  }

  return parts
}

function interpolationOf(value: unknown): Part[] {
  // Copy arrays, so that a later change to one does not alter this result.
  const items = Array.isArray(value) ? itemsOf(value) : value
  refusePromise(items)
  return [{read: () => items}]
}

// `md` within `md` joins as source, so that items can make up one list or table.
function markdownPartsOf(value: unknown): readonly Part[] {
  return itemsOf(value).flatMap((item) =>
    isFragment(item) && isBareMarkdown(item) ? item.parts : interpolationOf(item)
  )
}

function isBareMarkdown({format, options}: Fragment): boolean {
  return format === 'markdown' && options.runsCalls === true && Object.keys(options).length === 1
}
