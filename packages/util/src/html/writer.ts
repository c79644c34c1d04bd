import {type HtmlAttribute, HtmlScanner} from 'mdast-util-emdd/internal'
import {decodeReferences, escapeAt, toReference} from './escape.js'
import {rebaseAttribute} from './rebase.js'
import {isUnsafeUrl, urlAttributes} from './urls.js'

/** Where a piece of HTML comes from. */
export interface Provenance {
  /** For an included file: the folder that its relative URLs start from. */
  folderUrl?: string | undefined
  /** Set if the piece is a value, which must not make a script URL. */
  warnOfUnsafeUrl?: (() => void) | undefined
  /** Changes a value once it is escaped. */
  mark?: ((text: string) => string) | undefined
}

/** Builds HTML from markup and values, and keeps each value text wherever it lands. */
export class HtmlWriter {
  readonly scanner = new HtmlScanner({
    onAttribute: (attribute) => {
      const folderUrl = this.#pieces.findLast(({start}) => start <= attribute.start)?.folderUrl
      const warn = urlAttributes.has(attribute.name) ? this.#warnOfAttribute : undefined
      if (warn || folderUrl) this.#toReview.push({...attribute, folderUrl, warnOfUnsafeUrl: warn})
      this.#warnOfAttribute = undefined
    }
  })

  #html = ''
  /** How much HTML has been taken out already. */
  #taken = 0
  #tail = ''
  #afterValue = false
  readonly #pieces: Array<{start: number; folderUrl: string | undefined}> = []
  /** Attributes that can be judged only once they are whole. */
  #toReview: Array<HtmlAttribute & Provenance> = []
  /** Set while the attribute being written holds a value. */
  #warnOfAttribute: (() => void) | undefined

  /** Whether the next piece lands in an attribute's value. */
  get inValue(): boolean {
    return this.scanner.state === 'value' || this.scanner.state === 'valueBefore'
  }

  markup(html: string, from: Provenance = {}): void {
    // An empty value without quotes would take the next attribute for its own.
    const leftEmpty = this.#afterValue && this.scanner.state === 'valueBefore'
    this.#append(leftEmpty && /^[\s>]/.test(html) ? `""${html}` : html, from)
    this.#afterValue &&= html === ''
  }

  value(text: string, from: Provenance = {}): void {
    let escaped = escapeAt(this.scanner, text)
    const readsReferences = this.inValue || this.scanner.state === 'text'

    // Do not finish a character reference that the markup began, or lose a first line end.
    if (readsReferences && /&#?\w*$/.test(this.#tail)) {
      escaped = escaped.replace(/^[\w#;]/, toReference)
    } else if (text[0] === '\n' && /<(?:pre|textarea)(?:\s[^<>]*)?>$/i.test(this.#tail)) {
      escaped = `\n${escaped}`
    }

    this.#append(from.mark?.(escaped) ?? escaped, from)
    this.#afterValue = true
  }

  /** The HTML written since the last time, with its URLs made safe and rebased. */
  takeHtml(): string {
    const html = this.#html
    let reviewed = ''
    let done = 0

    for (const attribute of this.#toReview) {
      const {start, end, quoted, folderUrl, warnOfUnsafeUrl} = attribute
      let value = html.slice(start - this.#taken, end - this.#taken)

      if (warnOfUnsafeUrl && isUnsafeUrl(decodeReferences(value))) {
        value = quoted ? '' : '""'
        warnOfUnsafeUrl()
      } else if (folderUrl) value = rebaseAttribute(attribute, value, folderUrl)

      reviewed += html.slice(done, start - this.#taken) + value
      done = end - this.#taken
    }

    this.#taken += html.length
    this.#html = ''
    this.#toReview = []
    return reviewed + html.slice(done)
  }

  #append(html: string, {folderUrl, warnOfUnsafeUrl}: Provenance): void {
    if (warnOfUnsafeUrl && this.inValue) this.#warnOfAttribute = warnOfUnsafeUrl

    if (folderUrl !== this.#pieces.at(-1)?.folderUrl) {
      this.#pieces.push({start: this.#taken + this.#html.length, folderUrl})
    }

    this.#html += html
    this.#tail = (this.#tail + html.slice(-80)).slice(-80)
    this.scanner.write(html)
  }
}
