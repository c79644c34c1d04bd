import {holdsPhrasing, textNodes} from '@emdd/util/mdast'
import {hasSentinels, nonce} from '@emdd/util/text'
import type {Link, Nodes, Text} from 'mdast'
import type {EmddPlaceholder} from 'mdast-util-emdd'
import {type Call, lastAtOrBefore, sourceOfPlaceholder} from 'mdast-util-emdd/internal'
import {findPlaceholders} from 'micromark-extension-emdd/internal'
import type {ParsedText, PendingCall} from '../../state/resolution.js'
import {attributesOf} from '../jsx.js'
import {AtSigns} from './at-signs.js'
import {warnOfMissingSemicolons} from './missing-semicolons.js'
import {hidePlaceholders, interpolationAt, type Search} from './placeholders.js'

/** The strings of a node that may hold placeholders, in the order of the source. */
const fields = ['alt', 'lang', 'meta', 'value', 'url', 'title']
/** They have none of those strings, or have been searched already. */
const plainTypes = new Set(
  'emphasis heading html list listItem paragraph strong tableCell tableRow'.split(' ')
)
const foreignTypes = /^(?:yaml|toml|mdxjsEsm|mdx\w+Expression)$/

const atSigns = /@/g
const atSignsAndSentinels = new RegExp(`@|${nonce}`, 'g')

/** Data and code of other languages, which hold no placeholders. */
export function isForeign({type}: Nodes): boolean {
  return foreignTypes.test(type)
}

/** Puts sentinels for the placeholders in the nodes of one parsed text, which it is given in order. */
export class PlaceholderFinder {
  readonly #parsedText: ParsedText
  readonly #pendingCalls: PendingCall[]
  readonly #atSigns: AtSigns
  /** Where the source may have a placeholder. Without it, any node is searched. */
  #offsets: number[] | undefined

  /** Nothing, if the parsed text cannot have a placeholder. The content of a container is a small part of one. */
  static of(
    parsedText: ParsedText,
    pendingCalls: PendingCall[],
    isContent: boolean
  ): PlaceholderFinder | undefined {
    const {text} = parsedText.lines
    if (isContent || !text) return new PlaceholderFinder(parsedText, pendingCalls)
    const offsets: number[] = []
    const pattern = parsedText.frame.caller ? atSignsAndSentinels : atSigns
    if (pattern === atSigns && !text.includes('@')) return undefined
    while (pattern.test(text)) offsets.push(pattern.lastIndex - 1)
    if (offsets.length === 0) return undefined
    const finder = new PlaceholderFinder(parsedText, pendingCalls)
    finder.#offsets = offsets
    return finder
  }

  constructor(parsedText: ParsedText, pendingCalls: PendingCall[]) {
    this.#parsedText = parsedText
    this.#pendingCalls = pendingCalls
    this.#atSigns = new AtSigns(parsedText.lines.text)
  }

  mayHoldAny({position}: Nodes, parent: Nodes): boolean {
    // A placeholder may reach across inline nodes, and each `@` before it has to be counted.
    if (parent.type !== 'root' && holdsPhrasing(parent)) return true
    // What a plugin has put among a container's children may be data.
    if (!position)
      return parent.type !== 'root' || this.#offsets !== undefined || !this.#parsedText.lines.text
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
        attribute.value = this.#hide(attribute.value, false)
    }
  }

  /** After a node's children. */
  exit(node: Nodes): void {
    if (node.type === 'text') node.value = this.#hideInProse(node.value)
    else if (!plainTypes.has(node.type) && !isForeign(node)) {
      for (const field of fields) {
        const text: unknown = Reflect.get(node, field)
        if (typeof text === 'string') Reflect.set(node, field, this.#hide(text, field !== 'value'))
      }
    }

    this.#moveTo(node.position?.end.offset)
  }

  /** The text that takes the place of a placeholder that is a node. */
  textFor(node: EmddPlaceholder): Text {
    const {position} = node
    this.#moveTo(position?.start.offset)
    return {type: 'text', value: this.#hide(sourceOfPlaceholder(node), true), position}
  }

  /** The call with sentinels in its arguments and its body, but never in code. */
  call(node: Call): Call {
    const plugin = this.#parsedText.frame.resolution.settings.plugins.get(node.name)
    let unfilled = node

    for (const [name, value] of Object.entries(node.args)) {
      if (plugin?.parameters?.[name]?.type === 'code') continue
      this.#moveTo(node.data?.valueStarts?.[name]?.offset)
      const text = this.#hide(value, false)
      if (text !== value) unfilled = {...unfilled, args: {...unfilled.args, [name]: text}}
    }

    if (unfilled.type === 'emddBlock' && unfilled.value && plugin?.body !== 'code') {
      this.#moveTo(node.data?.bodyStart?.offset)
      const value = this.#hide(unfilled.value, false, {isQuiet: plugin?.body === undefined})
      if (value !== unfilled.value) unfilled = {...unfilled, value}
    }

    this.#moveTo(node.position?.end.offset)
    return unfilled
  }

  /** Mark a link if it is its own address, and give whether it is. `next` is its sibling. */
  autolink(link: Link, next: Nodes | undefined): boolean {
    const [label, more] = link.children
    const opening = this.#parsedText.lines.text[link.position?.start.offset ?? -1]
    if (label?.type !== 'text' || more || opening === '[' || !link.url.endsWith(label.value))
      return false

    const {resolution} = this.#parsedText.frame
    const scheme = link.url.slice(0, link.url.length - label.value.length)
    const withAddress = (value: string): Link => ({
      ...link,
      url: scheme + value,
      children: [{...label, value}]
    })
    this.#moveTo(link.position?.start.offset)
    const address = this.#hide(label.value, false)
    if (address !== label.value) Object.assign(link, withAddress(address))
    const start = address.lastIndexOf('@')
    if (next?.type !== 'text' || opening === '<' || start === -1) return true

    // A bare address takes no `;`, so that of a placeholder at its end is left for the next node.
    const joined = address + next.value.slice(0, next.value.indexOf(';') + 1)
    const placeholder = findPlaceholders(joined).find((it) => it.start === start)
    const offset = this.#atSigns.offset - 1
    const pending =
      placeholder &&
      interpolationAt(
        joined,
        placeholder,
        this.#search(() => ({offset}))
      )
    if (!pending) return true
    const rest = joined.slice(address.length)
    next.value = next.value.slice(rest.length)

    if (next.position?.start.offset !== undefined) {
      const start = this.#parsedText.lines.pointAt(next.position.start.offset + rest.length)
      next.position = {...next.position, start}
    }

    resolution.cutLinks.set(link, () => {
      if (pending.interpolation?.stateOfVariable?.() === 'missing') {
        pending.interpolation.read()
        return [withAddress(address), ...textNodes(rest)]
      }

      const whole = address.slice(0, start) + resolution.sentinels.add(pending)
      return scheme === 'mailto:' ? textNodes(whole) : [withAddress(whole)]
    })
    return true
  }

  #hideInProse(text: string): string {
    const {frame, lines} = this.#parsedText
    if (lines.text && text.includes('@'))
      warnOfMissingSemicolons(text, this.#atSigns.offset, this.#parsedText)
    // With a source, the escapes are looked up there.
    const onlyAddresses = !lines.text && frame.resolution.tree.data?.emddPlaceholders
    return this.#hide(text, true, {onlyAddresses})
  }

  #hide(text: string, isDecoded: boolean, more?: Partial<Search>): string {
    if (!text.includes('@') && !hasSentinels(text)) return text
    const atSign = this.#atSigns.of(text, isDecoded)
    const unfilled = hidePlaceholders(text, this.#search(atSign, isDecoded, more))
    atSign(text.length)
    return unfilled
  }

  #search(atSign: Search['atSign'], isDecoded = false, more?: Partial<Search>): Search {
    return {
      parsedText: this.#parsedText,
      pendingCalls: this.#pendingCalls,
      atSign,
      isDecoded,
      isQuiet: more?.isQuiet,
      onlyAddresses: more?.onlyAddresses
    }
  }

  #moveTo(offset: number | undefined): void {
    if (offset !== undefined) this.#atSigns.offset = offset
  }
}
