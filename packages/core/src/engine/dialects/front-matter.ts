import type {Known} from './known.js'

/** With other options it is read as any unknown extension is. */
export const frontMatter: Known = {
  constructs: ['flow -'],
  tokens: ['yaml'],
  signs: /---/,
  probe: ['---\n---\n\n---\n---', 'yaml thematicBreak thematicBreak']
}
