import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import {Fault} from '../messages/index.js'
import type {Locator} from '../text/index.js'

/**
 * How deep data may nest. The YAML library ends Node's stack at about 850, and to catch that is not
 * enough: V8 ends the process if it has to compile a regular expression there.
 */
export const mostDataDepth = 500

export function dataTooDeep(place: Point, most = mostDataDepth): Fault {
  return new Fault('too-deep', `This data is nested more than ${most} deep.`, {place})
}

/** Refuse JSON or JSON5, valid or not, at the first bracket that nests too deep. */
export function checkJsonDepth(source: string, locate: Locator, most = mostDataDepth): void {
  let depth = 0

  for (const {text, at} of tokensOfJson(source)) {
    if (text === ']' || text === '}') depth--
    else if ((text === '[' || text === '{') && ++depth > most)
      throw dataTooDeep(locate(new Lines(source).pointAt(at)), most)
  }
}

const token = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"]*"?|'[^']*'?|[{}[\]:,]|[^\s{}[\]:,"'/]+/g

/** All but the comments. */
export function* tokensOfJson(source: string): Generator<{text: string; at: number}> {
  // A pattern that passed over escapes would take a place on the stack for each.
  const unescaped = source.replace(/\\["'\\]/g, '__')

  for (const {0: found, index: at} of unescaped.matchAll(token))
    if (!found.startsWith('/')) yield {text: source.slice(at, at + found.length), at}
}
