// Word processors put these in. Each is the source of a regular expression for one character.
export const curlyQuote = '[‘-‟]'
export const openingQuote = '[‘“„]'
/** German closes a quotation with the mark that opens one in English. */
export const closingQuote = '[’”“]'
export const specialSpace = String.raw`(?:[^\S \t\r\n]|\u200b)`

const isQuote = new RegExp(curlyQuote)
const isSpace = new RegExp(specialSpace)

export interface Lookalike {
  kind: 'quote' | 'space' | 'width'
  /** A sentence that says how to mend it, without its capital. */
  advice: string
}

export function lookalikeOf(character: string): Lookalike | undefined {
  if (isQuote.test(character)) {
    const advice = `\`${character}\` is a curly quote. Use a straight one, \`"\` or \`'\`.`
    return {kind: 'quote', advice}
  }

  if (/[\uFF02\uFF07-\uFF09\uFF0C\uFF1A\uFF1B\uFF1D\uFF20\uFF5B\uFF5D]/.test(character)) {
    const advice = `\`${character}\` is a full-width character. Use \`${character.normalize('NFKC')}\`.`
    return {kind: 'width', advice}
  }

  if (!isSpace.test(character)) return undefined
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  const name = code === 'U+00A0' ? 'no-break' : 'special'
  return {kind: 'space', advice: `there is a ${name} space (${code}). Use a plain one, or none.`}
}
