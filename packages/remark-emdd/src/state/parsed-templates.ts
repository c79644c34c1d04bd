import {sentinelPattern} from '@emdd/util/text'
import {mapStrings} from '@emdd/util/values'
import type {Root} from 'mdast'

const sentinels = new RegExp(sentinelPattern, 'g')

/** Parses a template once. Its text differs between weaves only in its sentinels, which are all as long. */
export class ParsedTemplates<Tree = Root> {
  readonly #byShape = new Map<string, {sentinels: string[]; tree: Tree}>()

  /** `kind` tells apart the ways in which one text may be parsed. */
  get(kind: string, text: string, parse: () => Tree): Tree {
    const own = [...new Set(text.match(sentinels))]
    const ordinals = new Map(own.map((sentinel, index) => [sentinel, index]))
    const shape = `${kind}\0${text.replace(sentinels, (sentinel) => `\0${ordinals.get(sentinel)}\0`)}`
    const known = this.#byShape.get(shape) ?? {sentinels: own, tree: parse()}
    this.#byShape.set(shape, known)

    const renamed = new Map(known.sentinels.map((sentinel, index) => [sentinel, own[index]]))
    return mapStrings(known.tree, (it) =>
      it.replace(sentinels, (sentinel) => renamed.get(sentinel) ?? sentinel)
    ) as Tree
  }
}
