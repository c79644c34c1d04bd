// Building hast only to write it out takes four times as long as parsing natively does. Where nothing
// is to see the hast, this writes what `remark-rehype` and `rehype-stringify` would, byte for byte.

import {dataOf} from '@emdd/mdast'
import type {Element} from 'hast'
import {toHtml} from 'hast-util-to-html'
import type {Definition, List, ListItem, Nodes, Parents, Root, Table} from 'mdast'
import {normalizeUri} from 'micromark-util-sanitize-uri'
import {type Footnotes, writeFootnotes} from './direct-footnotes.js'

/** Thrown at a node that only the full pipeline can write. */
const unsupported = Symbol('unsupported')

/** The HTML of a resolved tree, or `undefined` if it has nodes that need the full pipeline. */
export function toHtmlDirectly(tree: Root): string | undefined {
  let definitions: Map<string, Definition> | undefined
  let footnotes: Footnotes | undefined

  try {
    const html = blocks(tree).join('\n')
    // A reference that was not written, as in a surplus cell, has been numbered all the same.
    return footnotes?.references.size ? undefined : html + (footnotes?.footer ?? '')
  } catch (error) {
    if (error === unsupported) return undefined
    throw error
  }

  function blocks({children}: Parents): string[] {
    const written: string[] = []
    for (const node of children) if (isShown(node)) written.push(one(node))
    return written
  }

  function phrasing({children}: Parents): string {
    let html = ''
    let afterBreak = false

    for (const node of children) {
      // After a break, `remark-rehype` trims the first text, even within an element.
      if (afterBreak && (node.data || startsWithSpace(node))) throw unsupported
      if (isShown(node)) html += one(node)
      afterBreak = node.type === 'break'
    }

    return html
  }

  function one(node: Nodes): string {
    if (node.data && node.type !== 'heading') return carried(node)

    switch (node.type) {
      case 'text':
        return escapeText(trimLines(node.value))
      case 'inlineCode':
        return `<code>${escapeText(hasLineEnd(node.value) ? node.value.replace(/\r?\n|\r/g, ' ') : node.value)}</code>`
      case 'paragraph':
        return `<p>${phrasing(node)}</p>`
      case 'emphasis':
        return `<em>${phrasing(node)}</em>`
      case 'strong':
        return `<strong>${phrasing(node)}</strong>`
      case 'delete':
        return `<del>${phrasing(node)}</del>`
      case 'html':
        return node.value
      case 'heading':
        return `<h${node.depth}${attribute('id', idOf(node))}>${phrasing(node)}</h${node.depth}>`
      case 'code': {
        const className = node.lang ? `language-${node.lang.split(/\s/, 1)[0]}` : undefined
        return `<pre><code${attribute('class', className)}>${node.value && `${escapeText(node.value)}\n`}</code></pre>`
      }
      case 'link':
      case 'linkReference': {
        const {url, title} = node.type === 'link' ? node : definitionOf(node.identifier)
        return `<a${attribute('href', toUri(url))}${attribute('title', title)}>${phrasing(node)}</a>`
      }
      case 'image':
      case 'imageReference': {
        const {url, title} = node.type === 'image' ? node : definitionOf(node.identifier)
        return `<img${attribute('src', toUri(url))}${attribute('alt', node.alt)}${attribute('title', title)}>`
      }
      case 'blockquote':
        return `<blockquote>${onLines(blocks(node))}</blockquote>`
      case 'list':
        return list(node)
      case 'table':
        return table(node)
      case 'footnoteReference': {
        footnotes ??= writeFootnotes(tree)
        const html = footnotes.references.get(node) ?? ''
        footnotes.references.delete(node)
        return html
      }
      case 'break':
        return '<br>\n'
      case 'thematicBreak':
        return '<hr>'
      default:
        throw unsupported
    }
  }

  function list({children, ordered, spread, start}: List): string {
    const isLoose = spread || children.some((it) => it.spread ?? it.children.length > 1)
    const hasTasks = children.some((it) => typeof it.checked === 'boolean')
    const tag = ordered ? 'ol' : 'ul'
    const attributes =
      attribute('start', start === 1 ? undefined : start?.toString()) +
      (hasTasks ? ' class="contains-task-list"' : '')
    return `<${tag}${attributes}>${onLines(children.map((it) => item(it, isLoose)))}</${tag}>`
  }

  function item(node: ListItem, isLoose: boolean): string {
    const children = node.children.filter(isShown)
    const isTask = typeof node.checked === 'boolean'
    const isBare = (child: Nodes) => !isLoose && child.type === 'paragraph' && !child.data
    const [first] = children
    if (
      node.type !== 'listItem' ||
      node.data ||
      (isTask && (first?.type !== 'paragraph' || first.data))
    )
      throw unsupported
    let html = ''

    for (const child of children) {
      if (!isLoose && dataOf(child).hName === 'p') throw unsupported
      if (child !== first || !isBare(child)) html += '\n'

      if (child.type !== 'paragraph' || child.data) html += one(child)
      else {
        const box = isTask && child === first ? checkbox(node, child) : ''
        html += isLoose ? `<p>${box}${phrasing(child)}</p>` : box + phrasing(child)
      }
    }

    const last = children.at(-1)
    return `<li${isTask ? ' class="task-list-item"' : ''}>${html}${last && !isBare(last) ? '\n' : ''}</li>`
  }

  function table({align, children}: Table): string {
    const [head, ...body] = children.map((row, index) => {
      const tag = index === 0 ? 'th' : 'td'
      if (!align || row.data || row.children.some((cell) => cell.data)) throw unsupported
      const cells = align.map((side, column) => {
        const cell = row.children[column]
        return `<${tag}${attribute('align', side)}>${cell ? phrasing(cell) : ''}</${tag}>`
      })
      return `<tr>${onLines(cells)}</tr>`
    })
    const sections = [
      head ? `<thead>${onLines([head])}</thead>` : '',
      body.length > 0 ? `<tbody>${onLines(body)}</tbody>` : ''
    ]
    return `<table>${onLines(sections.filter(Boolean))}</table>`
  }

  function definitionOf(identifier: string): Definition {
    if (!definitions) {
      const found = new Map<string, Definition>()
      collectDefinitions(tree, found)
      definitions = found
    }

    const definition = definitions.get(identifier.toUpperCase())
    if (!definition) throw unsupported
    return definition
  }
}

function collectDefinitions(node: Nodes, found: Map<string, Definition>): void {
  if (node.type === 'definition') {
    const key = node.identifier.toUpperCase()
    if (!found.has(key)) found.set(key, node)
  } else if (
    'children' in node &&
    node.type !== 'heading' &&
    (node.type !== 'paragraph' || node.data)
  ) {
    for (const child of node.children) collectDefinitions(child, found)
  }
}

/** A result's HTML, which is hast already. */
function carried(node: Nodes): string {
  const {hName, hProperties = {}, hChildren} = dataOf(node)
  const isElement = node.type === 'paragraph' && hName !== undefined
  if (!hChildren || !(isElement || (node.type === 'root' && !hName))) throw unsupported
  const element: Element | undefined = hName
    ? {type: 'element', tagName: hName, properties: hProperties, children: hChildren}
    : undefined
  const html = toHtml(element ?? hChildren, {allowDangerousHtml: true})
  // A first line end in these has to be doubled.
  if (/<(?:pre|textarea)\b/.test(html) && html.includes('>\n')) throw unsupported
  return html
}

function idOf(heading: Nodes): string | undefined {
  if (!heading.data) return undefined
  const {hProperties: {id, ...others} = {}, ...rest} = dataOf(heading)
  if (typeof id !== 'string' || Object.keys({...others, ...rest}).length > 0) throw unsupported
  return id
}

function isShown({type}: Nodes): boolean {
  return type !== 'definition' && type !== 'footnoteDefinition' && type !== 'yaml'
}

function startsWithSpace(node: Nodes): boolean {
  const first = 'children' in node ? node.children[0] : node
  return first !== undefined && 'value' in first && /^\s/.test(first.value ?? '')
}

function checkbox({checked}: ListItem, {children}: Parents): string {
  return `<input type="checkbox"${checked ? ' checked' : ''} disabled>${children.length > 0 ? ' ' : ''}`
}

function onLines(items: string[]): string {
  return items.length > 0 ? `\n${items.join('\n')}\n` : '\n'
}

function attribute(name: string, value: string | null | undefined): string {
  return value === null || value === undefined
    ? ''
    : ` ${name}="${value.replace(/[\0"&'`]/g, toReference)}"`
}

export function escapeText(text: string): string {
  // Looking for one character is several times as fast as a regular expression.
  const rest = text.includes('&') ? text.replaceAll('&', '&#x26;') : text
  return text.includes('<') ? rest.replaceAll('<', '&#x3C;') : rest
}

function toReference(character: string): string {
  return `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`
}

function trimLines(text: string): string {
  return hasSpaceAtLineEnd(text, '\n') || hasSpaceAtLineEnd(text, '\r')
    ? text.replace(/(?<![ \t])[ \t]+(?=[\n\r])|(?<=[\n\r])[ \t]+/g, '')
    : text
}

function hasSpaceAtLineEnd(text: string, lineEnd: string): boolean {
  for (let at = text.indexOf(lineEnd); at !== -1; at = text.indexOf(lineEnd, at + 1)) {
    if (isSpace(text[at - 1]) || isSpace(text[at + 1])) return true
  }

  return false
}

function isSpace(character: string | undefined): boolean {
  return character === ' ' || character === '\t'
}

function hasLineEnd(text: string): boolean {
  return text.includes('\n') || text.includes('\r')
}

function toUri(url: string): string {
  return /^[\w#&./:=?-]*$/.test(url) ? url : normalizeUri(url)
}
