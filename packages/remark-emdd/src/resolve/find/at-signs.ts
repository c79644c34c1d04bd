import type {Search} from './placeholders.js'

const inDecoded = /\\[\s\S]|@|&(?:#0*64|#x0*40|commat);/gi

/** Finds each `@` of a tree's strings in the source again: the tree has lost the escapes. */
export class AtSigns {
  /** Where the search goes on. */
  offset: number
  readonly #source: string

  constructor(source: string, offset = 0) {
    this.#source = source
    this.offset = offset
  }

  /** For the string that comes next in the source. Its length as the index passes over the rest. */
  of(text: string, isDecoded: boolean): Search['atSign'] {
    let next = text.indexOf('@')

    return (index) => {
      let found: ReturnType<Search['atSign']> = {offset: this.offset}

      for (; next !== -1 && next <= index; next = text.indexOf('@', next + 1))
        found = isDecoded ? this.#takeDecoded() : this.#takeLiteral()

      return found
    }
  }

  #takeLiteral(): ReturnType<Search['atSign']> {
    const offset = this.#source.indexOf('@', this.offset)
    if (offset === -1) return {offset: this.offset}
    this.offset = offset + 1
    return {offset}
  }

  #takeDecoded(): ReturnType<Search['atSign']> {
    inDecoded.lastIndex = this.offset

    for (let match = inDecoded.exec(this.#source); match; match = inDecoded.exec(this.#source)) {
      if (match[0][0] === '\\' && match[0] !== '\\@') continue
      this.offset = inDecoded.lastIndex
      return {offset: match.index, isEscaped: match[0] !== '@'}
    }

    return {offset: this.offset}
  }
}
