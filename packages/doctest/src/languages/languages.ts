/** How a language's examples are told from other fences. */
export interface Language {
  /** The names that a fence may have. The first is the language's own. */
  names: readonly string[]
  /** What starts a line of input in a session, and what starts its further lines. */
  prompts?: {first: string; next: readonly string[]} | undefined
}

export function languageOf<Known extends Language>(
  name: string,
  languages: readonly Known[]
): Known | undefined {
  return languages.find(({names}) => names.includes(name))
}

export const javascript: Language = {
  names: ['js', 'javascript', 'mjs', 'cjs', 'node', 'ts', 'typescript', 'mts', 'cts'],
  prompts: {first: '>', next: ['...', '|']}
}

export const shell: Language = {
  names: ['sh', 'bash', 'shell', 'console', 'shell-session', 'shellsession'],
  prompts: {first: '$', next: ['>']}
}

export const python: Language = {
  names: ['python', 'python3', 'py', 'pycon'],
  prompts: {first: '>>>', next: ['...']}
}

export function isTypeScript(lang: string): boolean {
  return /^(?:[cm]?ts|typescript)$/.test(lang)
}
