import {decodeReferences, escapeHtml, isUnsafeUrl, mapAttributes, mapUrls} from '@emdd/util/html'

// A reference's text is held by its number in noncharacters, which an id leaves out. The Markdown writer has those below.
const zero = 0xfde3

const referenceToken = /([\uFDE3-\uFDEC]+)\uFDED/g

/** What stands for the text of a page's reference until all pages are known. */
export function referenceTokenFor(index: number): string {
  const digits = Array.from(String(index), (digit) => zero + Number(digit))
  return `${String.fromCharCode(...digits)}\uFDED`
}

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

export function fillReferencesInText(text: string, texts: string[]): string {
  return fill(text, texts, (it) => it.replace(/[\\`*_[\]<&]/g, '\\$&'))
}

function fill(html: string, texts: string[], write = escapeHtml): string {
  return html.replace(referenceToken, (whole, digits: string) => {
    const text = texts[Number(Array.from(digits, (it) => it.charCodeAt(0) - zero).join(''))]
    return text === undefined ? whole : write(text)
  })
}

export function withoutReferences(text: string): string {
  return text
    .replace(referenceToken, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
}
