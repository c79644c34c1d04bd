import {join} from 'node:path'
import {inspect} from 'node:util'
import {type Digests, digestOf} from '../files/digests.js'
import type {Page, Uses} from '../pages/page.js'
import {fingerprintOf} from '../pages/shared-parts.js'
import {trackModules} from '../sources/modules.js'
import type {Setting} from './setting.js'

/** Tells the present state of what pages are made from. Each input is a kind, a colon and a name. */
export class Inputs {
  readonly #setting: Setting
  readonly #digests: Digests
  readonly #known = new Map<string, string>()

  constructor(setting: Setting, digests: Digests) {
    this.#setting = setting
    this.#digests = digests
  }

  /** The inputs of a page that has just been rendered. */
  of(page: Page, {files, modules, templates, routes, listsPages}: Uses): Map<string, string> {
    const source = join(this.#setting.site.source, page.path)
    const others = [
      ...templates.map((it) => `template:${it}`),
      ...routes.map((it) => `route:${it}`),
      ...(listsPages ? ['list:pages'] : [])
    ]

    return new Map([
      ...[source, ...files].map((it) => [`file:${it}`, this.#digests.afterUse(it)] as const),
      ...Array.from(
        trackModules(modules, this.#digests),
        ([it, digest]) => [`file:${it}`, digest] as const
      ),
      ...others.map((it) => [it, this.#stateOf(it)] as const)
    ])
  }

  areUnchanged(inputs: Map<string, string>): boolean {
    for (const [input, state] of inputs) if (this.#stateOf(input) !== state) return false
    return true
  }

  #stateOf(input: string): string {
    if (input.startsWith('file:')) return this.#digests.of(input.slice('file:'.length))
    const state = this.#known.get(input) ?? this.#compute(input)
    this.#known.set(input, state)
    return state
  }

  #compute(input: string): string {
    const {pages, parts, routes} = this.#setting
    if (input.startsWith('route:')) return routes.get(input.slice('route:'.length)) ?? ''
    if (input.startsWith('template:'))
      return fingerprintOf(parts.templates.get(input.slice('template:'.length)))
    const lines = pages.map(({path, output, title, docArgs}) =>
      JSON.stringify([path, output, title, exactly(docArgs)])
    )
    return digestOf(lines.join('\n'))
  }
}

/** Arguments can hold what JSON cannot write, such as a set. */
function exactly(value: unknown): string {
  return inspect(value, {
    depth: null,
    maxArrayLength: null,
    maxStringLength: null,
    breakLength: Infinity
  })
}

export function filesAmong(inputs: Map<string, string>): string[] {
  return [...inputs.keys()].flatMap((it) =>
    it.startsWith('file:') ? it.slice('file:'.length) : []
  )
}
