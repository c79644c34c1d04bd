import {dataOf} from '@emdd/util/mdast'
import type {Definition, Image, Link, Nodes, Parents, Root} from 'mdast'
import type {Feature} from '../../settings/features.js'
import {attributesOf, carried, isShaped} from './data.js'
import {linksIn} from './definitions.js'
import {type Footnotes, writeFootnotes} from './footnotes.js'
import {endTagOf, isComment, isLineBreak} from './plain-tags.js'
import {attribute, codeText, prose, stringOf, unsupported, urlAttribute} from './text.js'

export interface Rules {
  features: ReadonlySet<Feature>
  /** Write only what the default schema would keep as it is, and what a parser would not move. */
  isSanitized: boolean
  writesFootnotes: boolean
}

const spanTags: ReadonlyMap<string, string> = new Map([
  ['abbreviation', 'abbr'],
  ['insert', 'ins'],
  ['mark', 'mark'],
  ['subscript', 'sub'],
  ['superscript', 'sup']
])

/** Those without a scheme, and the commonest of the schemes that the default schema allows. */
const safeUrls = {
  href: /^(?:https?:|mailto:|[^:/?#]*(?:[/?#]|$))/,
  src: /^(?:https?:|[^:/?#]*(?:[/?#]|$))/
}

/** Writes the nodes within a block of text. */
export class PhrasingWriter {
  footnotes: Footnotes | undefined
  /** Whether raw HTML was sanitised here, and so would have been parsed. */
  hasRaw = false
  readonly #tree: Root
  readonly #rules: Rules
  #links: Map<string, Definition> | undefined

  constructor(tree: Root, rules: Rules) {
    this.#tree = tree
    this.#rules = rules
  }

  all({children}: Parents, inLink = false): string {
    let html = ''
    let afterBreak = false
    let endTag: string | undefined

    for (let index = 0; index < children.length; index++) {
      const node = children[index] as Nodes
      // After a break, `remark-rehype` trims the first text, even within an element.
      if (afterBreak && (dataOf(node).hChildren || startsWithSpace(node))) throw unsupported
      afterBreak = node.type === 'break'
      const value = this.#rules.isSanitized ? this.rawOf(node) : undefined

      if (value === undefined) html += this.one(node, inLink || endTag === '</a>')
      else if (isLineBreak(value)) html += '<br>'
      else if (value === endTag) {
        html += value
        endTag = undefined
      } else if (!isComment(value)) {
        endTag = endTag ? undefined : endTagOf(value)
        if (!endTag || (inLink && endTag === '</a>')) throw unsupported
        html += value
      }
    }

    if (endTag) throw unsupported
    return html
  }

  rawOf(node: Nodes): string | undefined {
    if (node.type !== 'html' || isShaped(node)) return undefined
    this.hasRaw = true
    return stringOf(node.value)
  }

  one(node: Nodes, inLink: boolean): string {
    if (isShaped(node)) return this.#shaped(node, inLink)

    switch (node.type) {
      case 'text':
        return prose(node.value)
      case 'inlineCode':
        return `<code>${codeText(node.value)}</code>`
      case 'emphasis':
        return `<em>${this.all(node, inLink)}</em>`
      case 'strong':
        return `<strong>${this.all(node, inLink)}</strong>`
      case 'delete':
        return `<del>${this.all(node, inLink)}</del>`
      case 'html':
        if (this.#rules.isSanitized) throw unsupported
        return stringOf(node.value)
      case 'link':
      case 'linkReference': {
        // A parser would end the outer link here.
        if (inLink && this.#rules.isSanitized) throw unsupported
        const target = node.type === 'link' ? node : this.#definitionOf(node.identifier)
        return `<a${this.#url('href', target)}${attribute('title', target.title)}>${this.all(node, true)}</a>`
      }
      case 'image':
      case 'imageReference': {
        const target = node.type === 'image' ? node : this.#definitionOf(node.identifier)
        return `<img${this.#url('src', target)}${attribute('alt', node.alt)}${attribute('title', target.title)}>`
      }
      case 'footnoteReference':
        return this.#footnote(node)
      case 'break':
        return '<br>\n'
      default:
        throw unsupported
    }
  }

  #shaped(node: Nodes, inLink: boolean): string {
    const {hName, hProperties, hChildren} = dataOf(node)

    if (hChildren) {
      if (this.#rules.isSanitized) throw unsupported
      const html = carried(node)
      const {features} = this.#rules
      if (features.has('math') && html.includes('math')) throw unsupported
      return html
    }

    const tag = spanTags.get(node.type)
    if (!tag || tag !== hName || !('children' in node) || 'value' in node) throw unsupported
    return `<${tag}${attributesOf(hProperties)}>${this.all(node, inLink)}</${tag}>`
  }

  #url(name: 'href' | 'src', target: Definition | Image | Link): string {
    const url = stringOf(target.url)
    if (this.#rules.isSanitized && !safeUrls[name].test(url)) throw unsupported
    return urlAttribute(name, url)
  }

  #definitionOf(identifier: string): Definition {
    this.#links ??= linksIn(this.#tree)
    const definition = this.#links.get(identifier.toUpperCase())
    if (!definition) throw unsupported
    return definition
  }

  #footnote(node: Nodes): string {
    if (!this.#rules.writesFootnotes) throw unsupported
    this.footnotes ??= writeFootnotes(this.#tree)
    const html = this.footnotes.references.get(node) ?? ''
    this.footnotes.references.delete(node)
    return html
  }
}

function startsWithSpace(node: Nodes): boolean {
  const first = 'children' in node ? node.children[0] : node
  return first !== undefined && 'value' in first && /^\s/.test(first.value ?? '')
}
