import {markPattern} from '@emdd/util/text'
import {mapStrings} from '@emdd/util/values'
import type {Root} from 'mdast'

const marks = new RegExp(markPattern, 'g')

/** Parses a template once. Its text differs between weaves only in its marks, which are all as long. */
export class ParsedTemplates {
  readonly #byShape = new Map<string, {marks: string[]; tree: Root}>()

  /** `kind` tells apart the ways in which one text may be parsed. */
  get(kind: string, text: string, parse: () => Root): Root {
    const own = [...new Set(text.match(marks))]
    const ordinals = new Map(own.map((mark, index) => [mark, index]))
    const shape = `${kind}\0${text.replace(marks, (mark) => `\0${ordinals.get(mark)}\0`)}`
    const known = this.#byShape.get(shape) ?? {marks: own, tree: parse()}
    this.#byShape.set(shape, known)

    const renamed = new Map(known.marks.map((mark, index) => [mark, own[index]]))
    return mapStrings(known.tree, (it) =>
      it.replace(marks, (mark) => renamed.get(mark) ?? mark)
    ) as Root
  }
}
