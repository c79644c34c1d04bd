import {holdsPhrasing, textNodes} from '@emdd/util/mdast'
import {hasMarks, nonce} from '@emdd/util/text'
import type {Link, Nodes} from 'mdast'
import {type Call, lastAtOrBefore} from 'mdast-util-emdd/internal'
import {placeholdersIn} from '../../state/placeholder-syntax.js'
import type {Passage, PendingCall} from '../../state/resolution.js'
import {attributesOf} from '../jsx.js'
import {AtSigns} from './at-signs.js'
import {holeAt, markPlaceholders, type Search} from './placeholders.js'

/** The strings of a node that may hold placeholders, in the order of the source. */
const fields = ['alt', 'lang', 'meta', 'value', 'url', 'title']
/** They have none of those strings, or have been searched already. */
const plainTypes = new Set(
  'emphasis heading html list listItem paragraph strong tableCell tableRow'.split(' ')
)
/** Data and code of other languages. */
const foreignTypes = /^(?:yaml|toml|mdxjsEsm|mdx\w+Expression)$/

const placeholder = /@[^\s@;()]+;/g
const placeholderOrMark = new RegExp(`${placeholder.source}|${nonce}`, 'g')

/** Marks the placeholders in the nodes of one passage, which it is given in order. */
export class NodeMarker {
  readonly #passage: Passage
  readonly #pendingCalls: PendingCall[]
  readonly #atSigns: AtSigns
  /** Where the source has the like of a placeholder. Without it, any node is searched. */
  #offsets: number[] | undefined

  /** Nothing, if the passage cannot have a placeholder. The content of a container is a small part of one. */
  static of(
    passage: Passage,
    pendingCalls: PendingCall[],
    isContent: boolean
  ): NodeMarker | undefined {
    const {text} = passage.lines
    if (isContent || !text) return new NodeMarker(passage, pendingCalls)
    const offsets: number[] = []
    const pattern = passage.frame.caller ? placeholderOrMark : placeholder
    if (pattern === placeholder && !text.includes('@')) return undefined
    while (pattern.test(text)) offsets.push(pattern.lastIndex - 1)
    if (offsets.length === 0) return undefined
    const marker = new NodeMarker(passage, pendingCalls)
    marker.#offsets = offsets
    return marker
  }

  constructor(passage: Passage, pendingCalls: PendingCall[]) {
    this.#passage = passage
    this.#pendingCalls = pendingCalls
    this.#atSigns = new AtSigns(passage.lines.text)
  }

  mayHoldAny({position}: Nodes, parent: Nodes): boolean {
    // A placeholder may reach across inline nodes, and each `@` before it has to be counted.
    if (parent.type !== 'root' && holdsPhrasing(parent)) return true
    // What a plugin has put among a container's children may be data.
    if (!position)
      return parent.type !== 'root' || this.#offsets !== undefined || !this.#passage.lines.text
    if (!this.#offsets) return true
    const last =
      this.#offsets[lastAtOrBefore(this.#offsets, position.end.offset ?? Infinity, Number)]
    return last !== undefined && last >= (position.start.offset ?? 0)
  }

  leaf(node: Nodes): void {
    this.#moveTo(node.position?.start.offset)
    this.exit(node)
  }

  /** Before a node's children. */
  enter(node: Nodes): void {
    this.#moveTo(node.position?.start.offset)

    for (const attribute of attributesOf(node)) {
      if (attribute.name && typeof attribute.value === 'string')
        attribute.value = this.#mark(attribute.value, false)
    }
  }

  /** After a node's children. */
  exit(node: Nodes): void {
    if (node.type === 'text') node.value = this.#mark(node.value, true)
    else if (!plainTypes.has(node.type) && !foreignTypes.test(node.type)) {
      for (const field of fields) {
        const text: unknown = Reflect.get(node, field)
        if (typeof text === 'string') Reflect.set(node, field, this.#mark(text, field !== 'value'))
      }
    }

    this.#moveTo(node.position?.end.offset)
  }

  /** The call with marks in its arguments and its body, but never in code. */
  call(node: Call): Call {
    const plugin = this.#passage.frame.resolution.settings.plugins.get(node.name)
    let marked = node

    for (const [name, value] of Object.entries(node.args)) {
      if (plugin?.parameters?.[name]?.type === 'code') continue
      this.#moveTo(node.data?.valueStarts?.[name]?.offset)
      const text = this.#mark(value, false)
      if (text !== value) marked = {...marked, args: {...marked.args, [name]: text}}
    }

    if (marked.type === 'emddBlock' && marked.value && plugin?.body !== 'code') {
      this.#moveTo(node.data?.bodyStart?.offset)
      const value = this.#mark(marked.value, false, plugin?.body === undefined)
      if (value !== marked.value) marked = {...marked, value}
    }

    this.#moveTo(node.position?.end.offset)
    return marked
  }

  /** Mark a link if it is its own address, and give whether it is. `next` is its sibling. */
  autolink(link: Link, next: Nodes | undefined): boolean {
    const [label, more] = link.children
    const opening = this.#passage.lines.text[link.position?.start.offset ?? -1]
    if (label?.type !== 'text' || more || opening === '[' || !link.url.endsWith(label.value))
      return false

    const {resolution} = this.#passage.frame
    const scheme = link.url.slice(0, link.url.length - label.value.length)
    const withAddress = (value: string): Link => ({
      ...link,
      url: scheme + value,
      children: [{...label, value}]
    })
    this.#moveTo(link.position?.start.offset)
    const address = this.#mark(label.value, false)
    if (address !== label.value) Object.assign(link, withAddress(address))
    const start = address.lastIndexOf('@')
    if (next?.type !== 'text' || opening === '<' || start === -1) return true

    // A bare address takes no `;`, so that of a placeholder at its end is left for the next node.
    const joined = address + next.value.slice(0, next.value.indexOf(';') + 1)
    const placeholder = placeholdersIn(joined).find((it) => it.start === start)
    const offset = this.#atSigns.offset - 1
    const pending =
      placeholder &&
      holeAt(
        joined,
        placeholder,
        this.#search(() => ({offset}))
      )
    if (!pending) return true
    const rest = joined.slice(address.length)
    next.value = next.value.slice(rest.length)

    resolution.cutLinks.set(link, () => {
      if (pending.hole?.stateOfVariable?.() === 'missing') {
        pending.hole.read()
        return [withAddress(address), ...textNodes(rest)]
      }

      const whole = address.slice(0, start) + resolution.marks.add(pending)
      return scheme === 'mailto:' ? textNodes(whole) : [withAddress(whole)]
    })
    return true
  }

  #mark(text: string, isDecoded: boolean, isQuiet = false): string {
    if (!text.includes('@') && !hasMarks(text)) return text
    const atSign = this.#atSigns.of(text, isDecoded)
    const marked = markPlaceholders(text, this.#search(atSign, isDecoded, isQuiet))
    atSign(text.length)
    return marked
  }

  #search(atSign: Search['atSign'], isDecoded = false, isQuiet = false): Search {
    return {passage: this.#passage, pendingCalls: this.#pendingCalls, atSign, isDecoded, isQuiet}
  }

  #moveTo(offset: number | undefined): void {
    if (offset !== undefined) this.#atSigns.offset = offset
  }
}
