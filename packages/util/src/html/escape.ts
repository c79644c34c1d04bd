import type {HtmlScanner} from 'mdast-util-emdd/internal'
import {decodeString} from 'micromark-util-decode-string'

const named: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'}

/** Write text so that it stays that text at the scanner's place in some HTML. */
export function escapeAt(scanner: HtmlScanner, text: string): string {
  const {state, tagName, attributeName, quote} = scanner

  switch (state) {
    case 'text':
      return escapeHtml(text)
    case 'comment':
    case 'declaration':
      return escapeHtml(text).replaceAll('--', '&#45;&#45;')
    case 'tagOpen':
      // A letter after `<` would start an element.
      return escapeHtml(text).replace(/^[a-z/!?]/i, toReference)
    case 'rawText':
      if (tagName === 'script') return escapeScript(text)
      return tagName === 'style' ? escapeStyle(text) : escapeHtml(text)
    case 'value':
    case 'valueBefore': {
      const escaped = escapeHtml(escapeForAttribute(attributeName, text))
      return quote ? escaped : escaped.replace(/[ \t\n\f=`]/g, toReference)
    }
    default:
      return text.replace(/[^\w-]/gu, toReference)
  }
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\r\0]/g, (it) => (it === '\0' ? '\uFFFD' : toReference(it)))
}

export function toReference(character: string): string {
  return named[character] ?? `&#${character.codePointAt(0)};`
}

/** Decode character references as Markdown does: only whole ones, with their `;`. */
export function decodeReferences(text: string): string {
  return text.includes('&') ? text.replace(/&#?\w{1,31};/g, decodeString) : text
}

// These attributes hold another language, which reads the value once HTML has.
function escapeForAttribute(name: string, text: string): string {
  if (name.startsWith('on')) return escapeScript(text)
  return name === 'srcdoc' ? escapeHtml(text) : text
}

// Character references mean nothing in scripts and styles. Their own escapes give the same text
// within a string, and a syntax error outside one.
function escapeScript(text: string): string {
  return text.replace(
    /[\\"'`<>&$()=;{}[\]\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  )
}

function escapeStyle(text: string): string {
  return text.replace(
    /[\\"'<;{}\p{Cc}]/gu,
    (character) => `\\${character.charCodeAt(0).toString(16)} `
  )
}
