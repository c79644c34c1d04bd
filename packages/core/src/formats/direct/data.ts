// What a node's `data` says about its HTML.

import {dataOf} from '@emdd/util/mdast'
import type {Element, Properties} from 'hast'
import {toHtml} from 'hast-util-to-html'
import type {Nodes} from 'mdast'
import {attribute, stringOf, unsupported} from './text.js'

export function isShaped(node: Nodes): boolean {
  if (node.data === undefined) return false
  const {hName, hProperties, hChildren} = dataOf(node)
  return hName !== undefined || hProperties !== undefined || hChildren !== undefined
}

/** A result's HTML, which is hast already. */
export function carried(node: Nodes): string {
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

/** The attributes that features give, all of which the default schema keeps. */
export function attributesOf(properties: Properties | undefined): string {
  let html = ''

  for (const name in properties) {
    const value = properties[name]
    if (name === 'id' || name === 'title') html += attribute(name, stringOf(value))
    else if (name === 'className' && isClassList(value)) html += attribute('class', value.join(' '))
    else throw unsupported
  }

  return html
}

/** Such names are the same after a parser has read them, and KaTeX leaves them alone. */
function isClassList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => !/^$|\s|math/.test(stringOf(name)))
}
