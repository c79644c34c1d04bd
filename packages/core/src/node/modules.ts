import {type Task, wait} from '@emdd/util/tasks'
import {isRecord} from '@emdd/util/values'
import type {Options} from '../settings/options.js'
import {importModule, type Loader, type Module} from './load-module.js'

const marks = {Plugin: ['transform', 'template'], Rule: ['render']}

/** In JSON and in flags, the name of a module stands for the code that an option takes. */
export function* resolveModules(
  given: Record<string, unknown>,
  folder: string,
  load: Loader = importModule
): Task<Options> {
  const options = {...given}

  function* defaultOf(specifier: string): Task<unknown> {
    const {default: exported} = yield* wait(load(specifier, folder))
    if (exported === undefined) throw new Error(`\`${specifier}\` has no default export.`)
    return exported
  }

  function* itemsOf(item: unknown, noun: keyof typeof marks | undefined): Task<unknown[]> {
    if (typeof item === 'string') {
      if (!noun) return [yield* defaultOf(item)]
      return definitionsIn(yield* wait(load(item, folder)), item, noun)
    }

    const [first, ...parameters] = !noun && Array.isArray(item) ? item : []
    return [typeof first === 'string' ? [yield* defaultOf(first), ...parameters] : item]
  }

  for (const [name, noun] of [
    ['plugins', 'Plugin'],
    ['rules', 'Rule'],
    ['remarkPlugins'],
    ['rehypePlugins']
  ] as const) {
    const items = options[name]
    if (!Array.isArray(items)) continue
    const loaded: unknown[] = []
    for (const item of items) loaded.push(...(yield* itemsOf(item, noun)))
    options[name] = loaded
  }

  for (const name of ['functions', 'handlers', 'highlight', 'slugify', 'to', 'transformUrl']) {
    const value = options[name]
    // A plain word is the name of a format or a way, or a typo for one.
    const isName = ['slugify', 'to'].includes(name) && /^\w*$/.test(String(value))
    if (typeof value === 'string' && !isName) options[name] = yield* defaultOf(value)
  }

  return options
}

/** A module may export other objects with a `template`. */
function isDefinedBy(exported: Record<string, unknown>, key: string): boolean {
  return key === 'template' ? 'name' in exported && isRecord(exported.template) : key in exported
}

/** Every plugin or rule that a module exports: by default or by name, alone or in a list. */
export function definitionsIn(
  module: Module,
  specifier: string,
  noun: keyof typeof marks
): unknown[] {
  const exported = Object.values(module).flat()
  const found = new Set(
    exported.filter((it) => isRecord(it) && marks[noun].some((key) => isDefinedBy(it, key)))
  )
  if (found.size > 0) return [...found]

  throw new Error(
    `\`${specifier}\` exports no ${noun.toLowerCase()}. Write \`export default define${noun}({…})\`.`
  )
}
