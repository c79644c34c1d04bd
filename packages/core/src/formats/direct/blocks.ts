import {dataOf} from '@emdd/util/mdast'
import type {Code, List, ListItem, Nodes, Parents, Table, TableRow} from 'mdast'
import {attributesOf, isShaped} from './data.js'
import type {PhrasingWriter, Rules} from './phrasing.js'
import {isComment} from './plain-tags.js'
import {attribute, escapeText, flattened, stringOf, unsupported} from './text.js'

/** Gathers much HTML without keeping each of its parts. */
export class Output {
  #done = ''
  #recent = ''

  add(html: string): void {
    this.#recent += html
    if (this.#recent.length < 0x80_00) return
    this.#done += flattened(this.#recent)
    this.#recent = ''
  }

  toString(): string {
    return this.#done + this.#recent
  }
}

export class BlockWriter {
  readonly #phrasing: PhrasingWriter
  readonly #rules: Rules

  constructor(phrasing: PhrasingWriter, rules: Rules) {
    this.#phrasing = phrasing
    this.#rules = rules
  }

  isShown({type}: Nodes): boolean {
    if (type === 'abbreviationDefinition') return !this.#rules.features.has('abbreviation')
    return type !== 'definition' && type !== 'footnoteDefinition' && type !== 'yaml'
  }

  one(node: Nodes): string {
    if (isShaped(node)) return this.#shaped(node)

    switch (node.type) {
      case 'paragraph':
        return `<p>${this.#phrasing.all(node)}</p>`
      case 'heading':
        return this.#heading(node, '')
      case 'code':
        return this.#code(node)
      case 'list':
        return this.#list(node)
      case 'blockquote':
        return `<blockquote>\n${this.#all(node, '\n')}</blockquote>`
      case 'table':
        return this.#table(node)
      case 'thematicBreak':
        return '<hr>'
      case 'defList':
        return this.#definitionList(node)
      default:
        return this.#inline(node)
    }
  }

  /** Raw HTML, and what results put between blocks. */
  #inline(node: Nodes): string {
    if (node.type === 'break') throw unsupported
    if (!this.#rules.isSanitized) return this.#phrasing.one(node, false)
    if (!isComment(this.#phrasing.rawOf(node) ?? '')) throw unsupported
    return ''
  }

  #all({children}: Parents, after: string): string {
    const html = new Output()
    for (const node of children) if (this.isShown(node)) html.add(this.one(node) + after)
    return html.toString()
  }

  #shaped(node: Nodes): string {
    const {hName, hProperties, hChildren} = dataOf(node)
    if (hChildren) return this.#inline(node)
    const attributes = attributesOf(hProperties)

    if (hName === undefined) {
      if (node.type === 'heading') return this.#heading(node, attributes)
      if (node.type === 'paragraph') return `<p${attributes}>${this.#phrasing.all(node)}</p>`
    } else if (hName === 'div' && !('value' in node)) {
      if (node.type === 'blockquote') return `<div${attributes}>\n${this.#all(node, '\n')}</div>`
      if (node.type === 'containerDirective')
        return `<div${attributes}>${this.#all(node, '')}</div>`
    }

    return this.#inline(node)
  }

  #heading(node: Nodes & {type: 'heading'}, attributes: string): string {
    const {depth} = node
    if (!Number.isInteger(depth) || depth < 1 || depth > 6) throw unsupported
    return `<h${depth}${attributes}>${this.#phrasing.all(node)}</h${depth}>`
  }

  #code({lang, value}: Code): string {
    const {features, isSanitized} = this.#rules
    // In a document with raw HTML, the parser drops the first line end after the start tags.
    if (isSanitized && (!value || value[0] === '\n')) throw unsupported
    const name = lang ? firstWord(stringOf(lang)) : undefined
    if (features.has('highlight') || (name === 'math' && features.has('math'))) throw unsupported
    const className = name === undefined ? '' : attribute('class', `language-${name}`)
    return `<pre><code${className}>${stringOf(value) && `${escapeText(value)}\n`}</code></pre>`
  }

  #list({children, ordered, spread, start}: List): string {
    let isLoose = Boolean(spread)
    let hasTasks = false

    for (const item of children) {
      isLoose ||= item.spread ?? item.children.length > 1
      hasTasks ||= typeof item.checked === 'boolean'
    }

    if (!Number.isInteger(start ?? 1)) throw unsupported
    const tag = ordered ? 'ol' : 'ul'
    const attributes =
      ((start ?? 1) === 1 ? '' : ` start="${start}"`) +
      (hasTasks ? ' class="contains-task-list"' : '')
    const items = new Output()
    for (const item of children) items.add(this.#item(item, isLoose))
    return `<${tag}${attributes}>\n${items.toString()}</${tag}>`
  }

  #item(node: ListItem, isLoose: boolean): string {
    if (node.type !== 'listItem' || isShaped(node)) throw unsupported
    const isTask = typeof node.checked === 'boolean'
    let html = isTask ? '<li class="task-list-item">' : '<li>'
    let isFirst = true
    let endsBare = true

    for (const child of node.children) {
      if (!this.isShown(child)) continue

      if (child.type === 'paragraph' && !isShaped(child)) {
        const box = isTask && isFirst ? checkbox(node, child) : ''
        const content = box + this.#phrasing.all(child)
        html += isLoose ? `\n<p>${content}</p>` : isFirst ? content : `\n${content}`
        endsBare = !isLoose
      } else {
        if ((isTask && isFirst) || (!isLoose && becomesParagraph(child))) throw unsupported
        html += `\n${this.one(child)}`
        endsBare = false
      }

      isFirst = false
    }

    if (isTask && isFirst) throw unsupported
    return html + (endsBare ? '</li>\n' : '\n</li>\n')
  }

  #table({align, children}: Table): string {
    const [head] = children
    if (!Array.isArray(align) || !head) throw unsupported
    const sides = align.map((side) => attribute('align', side || undefined))
    const headRow = this.#row(
      head,
      sides.map((side) => `<th${side}>`),
      '</th>\n'
    )
    const startTags = sides.map((side) => `<td${side}>`)
    const rows = new Output()
    for (const row of children.slice(1)) rows.add(this.#row(row, startTags, '</td>\n'))
    const body = children.length > 1 ? `<tbody>\n${rows.toString()}</tbody>\n` : ''
    return `<table>\n<thead>\n${headRow}</thead>\n${body}</table>`
  }

  #row(row: TableRow, startTags: string[], endTag: string): string {
    if (row.type !== 'tableRow' || isShaped(row)) throw unsupported
    let html = '<tr>\n'

    for (let column = 0; column < startTags.length; column++) {
      const cell = row.children[column]
      if (cell && isShaped(cell)) throw unsupported
      html += `${startTags[column]}${cell ? this.#phrasing.all(cell) : ''}${endTag}`
    }

    return `${html}</tr>\n`
  }

  #definitionList({children}: Parents): string {
    if (!this.#rules.features.has('definitionList') || children.length === 0) throw unsupported
    const html = new Output()

    for (const node of children as Nodes[]) {
      if (node.type === 'defListTerm') html.add(`<dt>${this.#phrasing.all(node)}</dt>\n`)
      else if (node.type === 'defListDescription')
        html.add(`<dd>${this.#description(node, Boolean(node.spread))}</dd>\n`)
      else throw unsupported
    }

    return `<dl>\n${html.toString()}</dl>`
  }

  #description({children}: Parents, isLoose: boolean): string {
    let html = ''
    let isFirst = true

    for (const node of children) {
      if (!this.isShown(node)) continue
      if (isLoose || !becomesParagraph(node)) html += `\n${this.one(node)}`
      else if (node.type === 'paragraph' && isPlainParagraph(node))
        html += (isFirst ? '' : '\n') + this.#phrasing.all(node)
      else throw unsupported
      isFirst = false
    }

    return isFirst ? '' : `${html}\n`
  }
}

function firstWord(text: string): string {
  const end = text.search(/\s/)
  return end === -1 ? text : text.slice(0, end)
}

/** In a tight list these lose their tags. */
function becomesParagraph(node: Nodes): boolean {
  return (dataOf(node).hName ?? (node.type === 'paragraph' ? 'p' : '')) === 'p'
}

function isPlainParagraph(node: Parents & Nodes): boolean {
  const last = node.children.at(-1)
  return !isShaped(node) && last !== undefined && !becomesParagraph(last)
}

function checkbox({checked}: ListItem, {children}: Parents): string {
  return `<input type="checkbox"${checked ? ' checked' : ''} disabled>${children.length > 0 ? ' ' : ''}`
}
