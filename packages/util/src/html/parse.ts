import type {ElementContent, Root} from 'hast'
import {fromParse5} from 'hast-util-from-parse5'
import {toString as textContent} from 'hast-util-to-string'
import {parseFragment} from 'parse5'
import {decodeReferences} from './escape.js'

export function parseHtml(html: string): ElementContent[] {
  if (!/[<&\r\0]/.test(html)) return html ? [{type: 'text', value: html}] : []
  const root = fromParse5(parseFragment(html, {scriptingEnabled: false})) as Root
  return root.children.filter((node): node is ElementContent => node.type !== 'doctype')
}

export function textOfHtml(html: string): string {
  // These only format their text, and are what most headings and values have.
  const bare = html.replace(/<\/?(?:b|code|em|i|strong)>/g, '')
  if (!/[<\r\0]|&(?!(?:amp|lt|gt|quot|#39|#x26|#x3C);)/.test(bare)) return decodeReferences(bare)
  return textContent({type: 'root', children: parseHtml(html)})
}
