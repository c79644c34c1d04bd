import {htmlVoidElements} from 'html-void-elements'

export interface HtmlTag {
  name: string
  closing: boolean
  /** Offsets of the `<`, and after the `>`. */
  start: number
  end: number
}

export interface HtmlAttribute {
  tagName: string
  name: string
  /** Offsets of the value, without its quotes. */
  start: number
  end: number
  quoted: boolean
}

export interface Listeners {
  onTag?: ((tag: HtmlTag) => void) | undefined
  onAttribute?: ((attribute: HtmlAttribute) => void) | undefined
}

type State =
  | 'text'
  | 'rawText'
  | 'tagOpen'
  | 'tagName'
  | 'inTag'
  | 'attributeName'
  | 'attributeNameAfter'
  | 'valueBefore'
  | 'value'
  | 'comment'
  | 'declaration'

const bareTag = /<\/?[a-z][a-z\d]*>/y
const notableTag =
  /<(?!\/?(?:code|p|em|pre|li|ul|ol|strong|span|td|tr|blockquote)>|\/a>|code class="[\w-]*">)/g
const plainTagStart = /<\/?[a-z][a-z\d]*(?=[ >])/y
const plainAttributeStart = / [a-z-]+="/y
const voidElements = new Set(htmlVoidElements)
const rawTextElements = new Set(
  'iframe noembed noframes script style textarea title xmp'.split(' ')
)

/**
 * Follows HTML that arrives in pieces, and tells where in it the next piece would land. HTML
 * parsers keep this state to themselves, and calls and values have to be placed by it.
 */
export class HtmlScanner {
  state: State = 'text'
  /** The tag being read, or the element whose raw text this is. */
  tagName = ''
  attributeName = ''
  /** The quote around the value being read, if any. */
  quote = ''
  /** The elements left open, outermost first. */
  readonly open: string[] = []
  /** Whether an end tag had no start tag. */
  hasStrayEnd = false

  readonly #listeners: Listeners
  readonly #openCounts = new Map<string, number>()
  #offset = 0
  #tagStart = 0
  #valueStart = 0
  #closing = false
  #recent = ''

  constructor(listeners: Listeners = {}) {
    this.#listeners = listeners
  }

  get isBalanced(): boolean {
    return this.open.length === 0 && !this.hasStrayEnd && this.state === 'text'
  }

  isOpen(name: string): boolean {
    return Boolean(this.#openCounts.get(name))
  }

  write(html: string): this {
    const base = this.#offset

    for (let index = 0; index < html.length; index++) {
      if (this.state === 'text') index = html.indexOf('<', index)
      else if (this.quote) index = html.indexOf(this.quote, index)
      if (index === -1) break
      const end = this.state === 'text' ? bareTagEnd(html, index) : -1
      this.#offset = base + index

      if (end === -1) this.#take(html.charAt(index))
      else {
        this.#startTag(this.#offset, html[index + 1] === '/')
        this.tagName = html.slice(index + (this.#closing ? 2 : 1), end)
        this.#offset = base + end
        this.#endTag(false)
        index = end
      }
    }

    this.#offset = base + html.length
    return this
  }

  /** `write` for a whole text, which passes over the commonest tags. They hold no id and no URL. */
  skim(html: string): void {
    for (let index = 0; index < html.length; index++) {
      if (this.state === 'text') {
        notableTag.lastIndex = index
        if (!notableTag.test(html)) return
        index = this.#passTagName(html, notableTag.lastIndex - 1)
      }

      if (this.state === 'inTag') index = this.#passAttributeName(html, index)
      if (this.quote) index = html.indexOf(this.quote, index)
      if (index === -1 || index === html.length) return
      this.#offset = index
      this.#take(html.charAt(index))
    }
  }

  /** Takes a plain `<name` in one step. Gives the offset to go on from. */
  #passTagName(html: string, start: number): number {
    plainTagStart.lastIndex = start
    if (!plainTagStart.test(html)) return start
    this.#startTag(start, html[start + 1] === '/')
    this.tagName = html.slice(start + (this.#closing ? 2 : 1), plainTagStart.lastIndex)
    this.state = 'inTag'
    return plainTagStart.lastIndex
  }

  /** The same for a plain ` name="`. */
  #passAttributeName(html: string, start: number): number {
    plainAttributeStart.lastIndex = start
    if (!plainAttributeStart.test(html)) return start
    this.#valueStart = plainAttributeStart.lastIndex
    this.attributeName = html.slice(start + 1, this.#valueStart - 2)
    this.#recent = ''
    this.quote = '"'
    this.state = 'value'
    return this.#valueStart
  }

  #take(character: string): void {
    switch (this.state) {
      case 'text':
        this.#startTag(this.#offset, false)
        break
      case 'tagOpen':
        this.#inTagOpen(character)
        break
      case 'rawText':
        this.#inRawText(character)
        break
      case 'comment':
      case 'declaration':
        this.#inComment(character)
        break
      case 'valueBefore':
      case 'value':
        this.#inValue(character)
        break
      default:
        this.#inTag(character)
    }
  }

  #startTag(offset: number, closing: boolean): void {
    this.state = 'tagOpen'
    this.#tagStart = offset
    this.#closing = closing
    this.#recent = ''
  }

  #inTagOpen(character: string): void {
    if ((character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z')) {
      this.state = 'tagName'
      this.tagName = character.toLowerCase()
    } else if (this.#closing || character === '!' || character === '?') {
      this.state = 'declaration'
      this.#inComment(character)
    } else if (character === '/') this.#closing = true
    else if (character === '<') this.#tagStart = this.#offset
    else this.state = 'text'
  }

  #inComment(character: string): void {
    const before = this.#recent
    this.#recent = (before + character).slice(-3)

    if (this.state === 'comment') {
      if (character === '>' && /--!?$/.test(before)) this.state = 'text'
    } else if (character === '>') this.state = 'text'
    else if (this.#recent === '!--' && this.#offset === this.#tagStart + 3) this.state = 'comment'
  }

  #inRawText(character: string): void {
    const endTag = `</${this.tagName}`

    if (this.#recent === endTag && (isSpace(character) || character === '/' || character === '>')) {
      this.#startTag(this.#offset - endTag.length, true)
      this.state = 'inTag'
      this.#inTag(character)
    } else this.#recent = (this.#recent + character.toLowerCase()).slice(-endTag.length)
  }

  #inTag(character: string): void {
    const afterName = this.state === 'attributeName' || this.state === 'attributeNameAfter'
    const selfClosing = this.#recent === '/'
    this.#recent = character

    if (character === '>') this.#endTag(selfClosing)
    else if (character === '/') this.state = 'inTag'
    else if (isSpace(character)) this.state = afterName ? 'attributeNameAfter' : 'inTag'
    else if (character === '=' && afterName) this.state = 'valueBefore'
    else if (this.state === 'tagName') this.tagName += character.toLowerCase()
    else {
      if (this.state !== 'attributeName') this.attributeName = ''
      this.attributeName += character.toLowerCase()
      this.state = 'attributeName'
    }
  }

  #inValue(character: string): void {
    if (this.state === 'valueBefore') {
      if (isSpace(character)) return
      this.state = 'value'
      this.quote = character === '"' || character === "'" ? character : ''
      this.#valueStart = this.#offset + this.quote.length
      if (this.quote) return
    }

    if (this.quote ? character !== this.quote : character !== '>' && !isSpace(character)) return

    this.#listeners.onAttribute?.({
      tagName: this.tagName,
      name: this.attributeName,
      start: this.#valueStart,
      end: this.#offset,
      quoted: this.quote !== ''
    })
    this.quote = ''
    this.state = 'inTag'
    if (character === '>') this.#endTag(false)
  }

  #endTag(selfClosing: boolean): void {
    const name = this.tagName
    const isEmpty = selfClosing && ['svg', 'math'].some((it) => name === it || this.isOpen(it))
    this.state = 'text'
    this.#recent = ''

    if (this.#closing) this.#close(name)
    else if (!voidElements.has(name) && !isEmpty) {
      this.open.push(name)
      this.#count(name, 1)
      if (rawTextElements.has(name)) this.state = 'rawText'
    }

    const end = this.#offset + 1
    this.#listeners.onTag?.({name, closing: this.#closing, start: this.#tagStart, end})
  }

  #close(name: string): void {
    if (!this.isOpen(name)) {
      this.hasStrayEnd ||= !voidElements.has(name)
      return
    }

    for (let closed = this.open.pop(); closed; closed = this.open.pop()) {
      this.#count(closed, -1)
      if (closed === name) break
    }
  }

  #count(name: string, change: number): void {
    this.#openCounts.set(name, (this.#openCounts.get(name) ?? 0) + change)
  }
}

/** Where the `>` of a tag such as `<p>` or `</h1>` is. Most are of this kind, and are taken whole. */
function bareTagEnd(html: string, start: number): number {
  bareTag.lastIndex = start
  return bareTag.test(html) ? bareTag.lastIndex - 1 : -1
}

function isSpace(character: string): boolean {
  return character <= ' ' && ' \n\t\r\f'.includes(character)
}
