import {lookalikeOf} from '@emdd/util/text'
import {readHead} from 'micromark-extension-emdd/internal'
import type {ParsedText} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'

/** What is written nearly as a call is, and has no `@name(` for the parser to start on. */
export interface NearCall {
  name: string
  start: number
  advice: string
}

const near =
  /[@\uFF20](?<![\p{L}\p{N}_]@)([A-Za-z_][\w-]*)([ \t]?[;\uFF1B]|[ \t\u3000]*[(\uFF08]|(?=[ \t]*\r?\n(?:```|~~~)))/uy

export function nearCallsIn(text: string, {frame, scope = frame.scope}: ParsedText): NearCall[] {
  const {plugins, commonNames} = frame.resolution.settings
  const found: NearCall[] = []

  for (const {0: whole, 1: name = '', 2: after = '', index: start} of matchesIn(text)) {
    if (!plugins.has(name) || (after === '(' && whole[0] === '@')) continue

    if (!/[(\uFF08]$/.test(after)) {
      // A line of prose may end with a name.
      if (!after && start > 0 && text[start - 1] !== '\n') continue
      // It may be a variable that is declared further down the text.
      const isVariable =
        (name !== 'docArgs' && findVariable(scope, name)) ||
        text.includes(`${name}=`) ||
        text.includes(`"${name}"`)
      if (whole[0] === '@' && !commonNames.has(name) && !isVariable)
        found.push({
          name,
          start,
          advice: `it needs parentheses, even with no arguments: \`@${name}()${after && ';'}\`.`
        })
      continue
    }

    // Only what would be a whole call with plain characters counts, as prose has names before brackets too.
    const rest = text.slice(start + whole.length, start + whole.length + 1000)
    const plain = `@${name}(${rest.normalize('NFKC').replace(/[\u201C\u201D]/g, '"')}`
    const {complete, end, arguments: given} = readHead(plain, 0)
    const isMeant =
      given.length > 0
        ? given.some(({value}) => value)
        : !commonNames.has(name) &&
          /^(?:;|[ \t]*\{[ \t]*\r?\n|\s*\n(?:```|~~~))/.test(plain.slice(end))
    if (!complete || !isMeant) continue
    const odd = [whole.charAt(0), after.slice(-1), after.charAt(0)].map(lookalikeOf).find(Boolean)
    found.push({
      name,
      start,
      advice: odd?.advice ?? `remove the ${after[0] === '\t' ? 'tab' : 'space'} before its \`(\`.`
    })
  }

  return found
}

/** Looking for one character is many times as fast as a regular expression. */
function matchesIn(text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = []

  for (const sign of ['@', '\uFF20']) {
    for (let at = text.indexOf(sign); at !== -1; at = text.indexOf(sign, at + 1)) {
      near.lastIndex = at
      const match = near.exec(text)
      if (match) matches.push(match)
    }
  }

  return matches
}
