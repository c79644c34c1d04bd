/** A sentence about a character that word processors put in, if this is one. */
export function explainLookalike(character: string): string | undefined {
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  if (/[‘-‟]/.test(character))
    return `\`${character}\` is a curly quote. Use a straight one, \`"\` or \`'\`.`
  if (!/[^\S \t\r\n]|\u200b/.test(character)) return undefined
  return `there is a ${code === 'U+00A0' ? 'no-break' : 'special'} space (${code}). Use a plain one, or none.`
}
