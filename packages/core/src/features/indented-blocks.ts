// The blocks of Python-Markdown whose content is indented: `!!! note`, `??? note` and `=== "Tab"`.

import type {Paragraph, Parent} from 'mdast'
import type {Extension as FromMarkdown} from 'mdast-util-from-markdown'
import {isLineEnd} from 'micromark-extension-emdd/internal'
import {factorySpace} from 'micromark-factory-space'
import {codes, constants, types} from 'micromark-util-symbol'
import type {Code, Construct, Extension, State, TokenType} from 'micromark-util-types'
import {readAhead} from './read-ahead.js'

export interface IndentedBlock extends Parent {
  type: 'indentedBlock'
  /** Such as `!!!`, `???+` or `===`. */
  marker: string
  classes: string[]
  /** Then its first child is the title, which may be empty. */
  hasTitle: boolean
}

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    indentedBlock: 'indentedBlock'
    indentedBlockHead: 'indentedBlockHead'
    indentedBlockTitle: 'indentedBlockTitle'
    indentedBlockEnd: 'indentedBlockEnd'
  }

  interface ContainerState {
    indent?: number
  }
}

const opener = /^(?:(?:!!!|\?\?\?\+?) ?(?=[\w"-])[\w -]*|===[+!]{0,2} +(?="))(?:"(.*)")? *$/

const block: Construct = {
  name: 'indentedBlock',

  tokenize(effects, ok, nok) {
    const state = this.containerState ?? {}
    const [, before] = this.events.at(-1) ?? []
    const indent = before?.type === types.linePrefix ? this.sliceSerialize(before, true).length : 0
    /** What is left of the line, as tokens with their lengths. */
    let parts: Array<[TokenType, number]> = []

    const isOpener = readAhead((line) => {
      const [whole, title] = opener.exec(line) ?? []
      const head = title === undefined ? line.length : line.indexOf('"') + 1
      parts = [
        ['indentedBlockHead', head],
        ['indentedBlockTitle', title?.length ?? 0],
        ['indentedBlockEnd', line.length - head - (title?.length ?? 0)]
      ]
      return whole !== undefined
    })

    function start(code: Code): State | undefined {
      state.indent = indent + constants.tabSize
      effects.enter('indentedBlock', {_container: true})
      return nextPart(code)
    }

    function nextPart(code: Code): State | undefined {
      const [type, length = 0] = parts.shift() ?? []
      if (!type) return ok(code)
      if (length === 0) return nextPart(code)
      const isText = type === 'indentedBlockTitle'
      let left = length
      effects.enter(type)
      if (isText) effects.enter(types.chunkText, {contentType: constants.contentTypeText})

      const inside: State = (code) => {
        if (left-- > 0 && !isLineEnd(code)) {
          effects.consume(code)
          return inside
        }

        if (isText) effects.exit(types.chunkText)
        effects.exit(type)
        return nextPart(code)
      }

      return inside(code)
    }

    return effects.check(isOpener, start, nok)
  },

  continuation: {
    tokenize(effects, ok, nok) {
      const {indent = constants.tabSize} = this.containerState ?? {}
      const isWithin = readAhead((line) => !/\S/.test(line.slice(0, indent)))
      return effects.check(
        isWithin,
        factorySpace(effects, ok, types.listItemIndent, indent + 1),
        nok
      )
    }
  },

  exit(effects) {
    effects.exit('indentedBlock')
  }
}

export const indentedBlocks: Extension = {
  document: {[codes.exclamationMark]: block, [codes.questionMark]: block, [codes.equalsTo]: block}
}

export const indentedBlocksFromMarkdown: FromMarkdown = {
  enter: {
    indentedBlock(token) {
      const node: IndentedBlock = {
        type: 'indentedBlock',
        marker: '',
        classes: [],
        hasTitle: false,
        children: []
      }
      this.enter(node as never, token)
    },
    indentedBlockTitle(token) {
      this.enter({type: 'paragraph', children: []}, token)
    }
  },
  exit: {
    indentedBlockHead(token) {
      const node = this.stack.at(-1) as unknown as IndentedBlock
      const head = this.sliceSerialize(token)
      node.marker = /^[!?=+]+/.exec(head)?.[0] ?? ''
      node.classes = head.match(/[\w-]+/g) ?? []
      node.hasTitle = head.endsWith('"')
    },
    indentedBlockTitle(token) {
      this.exit(token)
    },
    indentedBlockEnd() {
      const {children} = this.stack.at(-1) as unknown as IndentedBlock
      const empty: Paragraph = {type: 'paragraph', children: []}
      if (children.length === 0) children.push(empty)
    },
    indentedBlock(token) {
      this.exit(token)
    }
  }
}
