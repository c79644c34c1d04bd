// In place of `variable-name.js`, which asks acorn.

const words = `break case catch class const continue debugger default delete do else enum export extends false
  finally for function if import in instanceof new null return super switch this throw true try typeof var void
  while with`

export const reservedWords = new Set(words.split(/\s+/))
export const namePattern = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`

export function isVariableName(name: string): boolean {
  return new RegExp(`^${namePattern}$`, 'u').test(name) && !reservedWords.has(name)
}
