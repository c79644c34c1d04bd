import type {Node, Parent, PhrasingContent} from 'mdast'
import {consumeAs, isLineEnd} from 'micromark-extension-emdd/internal'
import {codes, constants, types} from 'micromark-util-symbol'
import type {Code, Effects, State} from 'micromark-util-types'
import type {Syntax} from './syntax.js'

interface AbbreviationDefinition extends Node {
  type: 'abbreviationDefinition'
  label: string
  title: string
}

interface Abbreviation extends Parent {
  type: 'abbreviation'
  children: PhrasingContent[]
}

declare module 'mdast' {
  interface DefinitionContentMap {
    abbreviationDefinition: AbbreviationDefinition
  }

  interface PhrasingContentMap {
    abbreviation: Abbreviation
  }

  interface RootContentMap {
    abbreviation: Abbreviation
    abbreviationDefinition: AbbreviationDefinition
  }
}

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    abbreviationDefinition: 'abbreviationDefinition'
    abbreviationMarker: 'abbreviationMarker'
    abbreviationLabel: 'abbreviationLabel'
    abbreviationTitle: 'abbreviationTitle'
  }
}

/** `*[HTML]: Hypertext Markup Language`, on a line of its own. */
export const abbreviation: Syntax = {
  micromark: {flow: {[codes.asterisk]: {name: 'abbreviationDefinition', tokenize}}},
  fromMarkdown: {
    enter: {
      abbreviationDefinition(token) {
        this.enter({type: 'abbreviationDefinition', label: '', title: ''}, token)
      },
      abbreviationTitle() {
        this.buffer()
      }
    },
    exit: {
      abbreviationLabel(token) {
        Object.assign(this.stack.at(-1) ?? {}, {label: this.sliceSerialize(token).trim()})
      },
      abbreviationTitle() {
        const title = this.resume().trim()
        Object.assign(this.stack.at(-1) ?? {}, {title})
      },
      abbreviationDefinition(token) {
        this.exit(token)
      }
    }
  },
  toMarkdown: {
    handlers: {
      abbreviation: (node, _, state, info) => state.containerPhrasing(node, info),
      abbreviationDefinition: ({label, title}: AbbreviationDefinition) =>
        `*[${label}]: ${title.replace(/[\\&]/g, '\\$&')}`.replace(/\s+/g, ' ').trim()
    }
  },
  toHast: {abbreviationDefinition: () => undefined}
}

function tokenize(effects: Effects, ok: State, nok: State): State {
  return expect(codes.asterisk, expect(codes.leftSquareBracket, labelStart))

  function expect(marker: Code, next: State): State {
    return (code) => {
      if (code !== marker) return nok(code)
      if (code === codes.asterisk) effects.enter('abbreviationDefinition')
      consumeAs(effects, 'abbreviationMarker', code)
      return next
    }
  }

  // > | *[a]: b
  //       ^
  function labelStart(code: Code) {
    if (code === codes.rightSquareBracket) return nok(code)
    effects.enter('abbreviationLabel')
    return label(code)
  }

  function label(code: Code): State | undefined {
    if (isLineEnd(code) || code === codes.leftSquareBracket) return nok(code)

    if (code === codes.rightSquareBracket) {
      effects.exit('abbreviationLabel')
      return expect(code, expect(codes.colon, titleStart))(code)
    }

    effects.consume(code)
    return label
  }

  // > | *[a]: b
  //          ^
  function titleStart(code: Code) {
    if (isLineEnd(code)) return nok(code)
    effects.enter('abbreviationTitle')
    effects.enter(types.chunkString, {contentType: constants.contentTypeString})
    return title(code)
  }

  function title(code: Code): State | undefined {
    if (!isLineEnd(code)) {
      effects.consume(code)
      return title
    }

    effects.exit(types.chunkString)
    effects.exit('abbreviationTitle')
    effects.exit('abbreviationDefinition')
    return ok(code)
  }
}
