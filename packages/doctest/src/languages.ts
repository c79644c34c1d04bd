import type {Language} from './example.js'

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
