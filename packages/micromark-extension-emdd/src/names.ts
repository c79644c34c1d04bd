import {asciiAlpha, asciiAlphanumeric} from 'micromark-util-character'
import {codes} from 'micromark-util-symbol'
import type {Code} from 'micromark-util-types'

export type NameTest = (name: string) => boolean

/** What `nameStart` and `nameContinue` take, as the source of a regular expression. */
export const namePattern = '[A-Za-z_][\\w-]*'

const wholeName = new RegExp(`^${namePattern}$`)

export function isName(value: unknown): value is string {
  return typeof value === 'string' && wholeName.test(value)
}

const opening = new RegExp(`@${namePattern}\\(`, 'y')

/** Each `@name(` in a text, whether it opens a call or not. */
export function openingsIn(text: string): Array<{name: string; start: number}> {
  const openings = []

  for (let start = text.indexOf('@'); start !== -1; start = text.indexOf('@', start + 1)) {
    opening.lastIndex = start
    if (opening.test(text))
      openings.push({name: text.slice(start + 1, opening.lastIndex - 1), start})
  }

  return openings
}

export function nameStart(code: Code): code is number {
  return asciiAlpha(code) || code === codes.underscore
}

export function nameContinue(code: Code): code is number {
  return asciiAlphanumeric(code) || code === codes.underscore || code === codes.dash
}

export function nameTest(names: Iterable<string> | null | undefined): NameTest {
  if (!names) return () => true
  const known = new Set(names)
  return (name) => known.has(name)
}

export interface NameTests {
  /** The names that open a terminated call or one with a body. */
  call: NameTest
  container: NameTest
}

/** The names of each extension that `emdd` made, for a parser that has to find the same calls. */
export const nameTests = new WeakMap<object, NameTests>()
