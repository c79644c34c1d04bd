import {decodeReferences, escapeHtml, isUnsafeUrl, mapAttributes, mapUrls, rebase} from '@emdd/html'
import {Fault} from '@emdd/messages'
import type {Link} from 'mdast'
import {definePlugin} from 'remark-emdd'
import {siteOf} from 'remark-emdd/internal'
import {stateOf} from '../pages/state.js'

// A reference's text is held by its number in noncharacters, which an id leaves out.
const zero = 0xfde0
const standIn = /([\uFDE0-\uFDE9]+)\uFDEA/g

export const ref = definePlugin({
  name: 'ref',
  body: 'none',
  parameters: {to: {type: 'string', required: true}},
  transform({args: {to}, node}, doc): Link {
    const {links, references} = stateOf(doc)
    const {file} = siteOf(doc).frame
    const url = rebase(to, file.folderUrl)
    const target = links.targetOf(url)

    if (!target) {
      const reason = `\`to\` must lead to a page of this site, as \`page.md#id\` and \`#id\` do, not to \`${to}\`.`
      throw new Fault('invalid-argument', reason)
    }

    if (node.position) links.notePlace(url, {file: file.path ?? '', place: node.position.start})
    const digits = Array.from(String(references.length), (digit) => zero + Number(digit))
    references.push({...target, written: to})
    return {
      type: 'link',
      url: to,
      children: [{type: 'text', value: `${String.fromCharCode(...digits)}\uFDEA`}]
    }
  }
})

export function fillReferences(html: string, texts: string[]): string {
  // A heading's text must not become a URL that runs a script.
  const inAttributes = mapAttributes(html, (name, value) => {
    const filled = fill(value, texts)
    return filled === value
      ? value
      : mapUrls(name, filled, (url) => (isUnsafeUrl(decodeReferences(url)) ? '' : url))
  })
  return fill(inAttributes, texts)
}

function fill(html: string, texts: string[]): string {
  return html.replace(standIn, (whole, digits: string) => {
    const text = texts[Number(Array.from(digits, (it) => it.charCodeAt(0) - zero).join(''))]
    return text === undefined ? whole : escapeHtml(text)
  })
}

export function withoutReferences(text: string): string {
  return text
    .replace(standIn, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
}
