// Text and attributes, as `remark-rehype` and `rehype-stringify` write them.

import {normalizeUri} from 'micromark-util-sanitize-uri'

/** Thrown at a node that only the full pipeline can write. */
export const unsupported = Symbol('unsupported')

/** A node that code made up may hold anything where a string belongs. */
export function stringOf(value: unknown): string {
  if (typeof value !== 'string') throw unsupported
  return value
}

export function escapeText(text: string): string {
  // Looking for one character is several times as fast as a regular expression.
  const rest = text.includes('&') ? text.replaceAll('&', '&#x26;') : text
  return text.includes('<') ? rest.replaceAll('<', '&#x3C;') : rest
}

export function prose(value: string): string {
  const text = stringOf(value)
  const needsTrim = hasSpaceAtLineEnd(text, '\n') || hasSpaceAtLineEnd(text, '\r')
  return escapeText(
    needsTrim ? text.replace(/(?<![ \t])[ \t]+(?=[\n\r])|(?<=[\n\r])[ \t]+/g, '') : text
  )
}

function hasSpaceAtLineEnd(text: string, lineEnd: string): boolean {
  for (let at = text.indexOf(lineEnd); at !== -1; at = text.indexOf(lineEnd, at + 1)) {
    if (isSpaceAt(text, at - 1) || isSpaceAt(text, at + 1)) return true
  }

  return false
}

function isSpaceAt(text: string, at: number): boolean {
  const code = at >= 0 && at < text.length ? text.charCodeAt(at) : 0
  return code === 32 || code === 9
}

export function codeText(value: string): string {
  const text = stringOf(value)
  return /[\n\r&<]/.test(text) ? escapeText(text.replace(/\r?\n|\r/g, ' ')) : text
}

export function attribute(name: string, value: unknown): string {
  if (value === null || value === undefined) return ''
  const text = stringOf(value)
  return ` ${name}="${/[\0"&'`]/.test(text) ? text.replace(/[\0"&'`]/g, toReference) : text}"`
}

function toReference(character: string): string {
  return `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`
}

export function urlAttribute(name: string, url: string): string {
  if (/^[\w!#$(-/:;=?@~]*$/.test(url)) return ` ${name}="${url}"`
  const isEncoded = !/[^\w!#-/:;=?@~]|"|%(?![\da-z]{2})/i.test(url)
  return attribute(name, isEncoded ? url : normalizeUri(url))
}

/** Joining strings only links them. Reading one makes it whole, and frees its parts while they are young. */
export function flattened(html: string): string {
  return /^/.test(html) ? html : ''
}
