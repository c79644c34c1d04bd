import {HtmlScanner} from 'mdast-util-emdd/internal'
import {decodeReferences, escapeAt, toReference} from './escape.js'
import {isUnsafeUrl, urlAttributes} from './urls.js'

type Warn = () => void

/** Builds HTML from markup and values, and keeps each value text wherever it lands. */
export class HtmlWriter {
  readonly scanner = new HtmlScanner({
    onAttribute: ({name, start, end, quoted}) => {
      const warn = this.#warnOfAttribute
      if (warn && urlAttributes.has(name)) this.#urls.push({start, end, quoted, warn})
      this.#warnOfAttribute = undefined
    }
  })

  #html = ''
  /** How much HTML has been taken out already. */
  #taken = 0
  #tail = ''
  /** URLs that a value had a part in. */
  #urls: Array<{start: number; end: number; quoted: boolean; warn: Warn}> = []
  /** Set while the attribute being written holds a value. */
  #warnOfAttribute: Warn | undefined

  /** Whether the next piece lands in an attribute's value. */
  get inValue(): boolean {
    return this.scanner.state === 'value' || this.scanner.state === 'valueBefore'
  }

  markup(html: string): void {
    // An empty value without quotes would take the next attribute for its own.
    const leftEmpty = this.#warnOfAttribute && this.scanner.state === 'valueBefore'
    this.#append(leftEmpty && /^[\s>]/.test(html) ? `""${html}` : html)
  }

  value(text: string, warnOfUnsafeUrl: Warn = () => {}): void {
    this.noteValue(warnOfUnsafeUrl)
    let escaped = escapeAt(this.scanner, text)
    const readsReferences = this.inValue || this.scanner.state === 'text'

    // Do not finish a character reference that the markup began, or lose a first line end.
    if (readsReferences && /&#?\w*$/.test(this.#tail)) {
      escaped = escaped.replace(/^[\w#;]/, toReference)
    } else if (text[0] === '\n' && /<(?:pre|textarea)(?:\s[^<>]*)?>$/i.test(this.#tail)) {
      escaped = `\n${escaped}`
    }

    this.#append(escaped)
  }

  /** Say that what is written next comes from a value, so that a URL made with it is checked. */
  noteValue(warnOfUnsafeUrl: Warn): void {
    if (this.inValue) this.#warnOfAttribute = warnOfUnsafeUrl
  }

  /** The HTML written since the last time, with unsafe URLs emptied. */
  takeHtml(): string {
    const html = this.#html
    let safe = ''
    let done = 0

    for (const {start, end, quoted, warn} of this.#urls) {
      if (!isUnsafeUrl(decodeReferences(html.slice(start - this.#taken, end - this.#taken))))
        continue
      safe += html.slice(done, start - this.#taken) + (quoted ? '' : '""')
      done = end - this.#taken
      warn()
    }

    this.#taken += html.length
    this.#html = ''
    this.#urls = []
    return safe + html.slice(done)
  }

  #append(html: string): void {
    this.#html += html
    this.#tail = (this.#tail + html.slice(-80)).slice(-80)
    this.scanner.write(html)
  }
}
