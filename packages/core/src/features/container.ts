import type {Root} from 'mdast'
import {directiveFromMarkdown, directiveToMarkdown} from 'mdast-util-directive'
import {directive} from 'micromark-extension-directive'
import {isLineEnd, nameContinue} from 'micromark-extension-emdd/internal'
import {asciiAlpha, markdownSpace} from 'micromark-util-character'
import {codes, constants, types} from 'micromark-util-symbol'
import type {Code, Construct, State} from 'micromark-util-types'
import type {Point} from 'unist'
import {visit} from 'unist-util-visit'
import {containerContent, noteLines} from './container-content.js'
import type {Syntax} from './syntax.js'

// Of the three kinds of directive only the container is taken, so that `9:30` and `a:b` stay text.
const containers = [directive().flow?.[codes.colon] ?? []].flat().filter((it) => it.concrete)
const {handlers, unsafe} = directiveToMarkdown()

export function container(checkDepth: CheckDepth): Syntax {
  const constructs = containers.map((it) =>
    limitingDepth(withOwnContent(allowingSpaces(it)), checkDepth)
  )

  return {
    micromark: {document: {[codes.colon]: noteLines}, flow: {[codes.colon]: constructs}},
    fromMarkdown: {...directiveFromMarkdown(), transforms: [describeContainers]},
    toMarkdown: {handlers, unsafe: unsafe?.filter((it) => it.atBreak || it.character !== ':')}
  }
}

type CheckDepth = (depth: number, start: Point) => void

/** Each container's content is parsed again, so the depth has to be known before the tree is. */
function limitingDepth(construct: Construct, checkDepth: CheckDepth): Construct {
  const depthsOfLines = new WeakMap<object, number[]>()

  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const start = this.now()
      const depths = depthsOfLines.get(this.parser) ?? []
      depthsOfLines.set(this.parser, depths)

      const after: State = (code) => {
        const depth = (depths[start.line] ?? 0) + 1
        checkDepth(depth, start)
        for (let line = start.line + 1; line <= this.now().line; line++) depths[line] = depth
        return ok(code)
      }

      return construct.tokenize.call(this, effects, this.interrupt ? ok : after, nok)
    }
  }
}

/** The directive reads the opener's line, after which it stops if it is told that it interrupts a paragraph. */
function withOwnContent(construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const [, before] = this.events.at(-1) ?? []
      const indent =
        before?.type === types.linePrefix ? this.sliceSerialize(before, true).length : 0
      const first = this.events.length

      const afterOpener: State = (code) => {
        const [, opener] = this.events[first + 1] ?? []
        if (this.interrupt || !opener || this.events.at(-1)?.[1].type === 'directiveContainer')
          return ok(code)
        const size = this.sliceSerialize(opener).search(/[^:]/)
        return containerContent(this, effects, {size, indent}, ok)(code)
      }

      const interrupting = Object.assign(Object.create(this), {interrupt: true})
      return construct.tokenize.call(interrupting, effects, afterOpener, nok)
    }
  }
}

/** Take `::: warning A title` too, as markdown-it writes it. The first spaces join the colons. */
function allowingSpaces(construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const self = this
      let inner: State | undefined = construct.tokenize.call(this, effects, ok, nok)
      let count = 0

      return colons

      // > | ::: a b
      //     ^^^
      function colons(code: Code): State | undefined {
        if (code === codes.colon) count++
        else return count < 3 ? nok(code) : nameBefore(code)
        return pass(code, colons)
      }

      // > | ::: a b
      //        ^^
      function nameBefore(code: Code): State | undefined {
        if (!markdownSpace(code))
          return asciiAlpha(code) ? name(code) : code === codes.colon ? nok(code) : inner?.(code)
        effects.consume(code)
        return nameBefore
      }

      // > | ::: a b
      //         ^^
      function name(code: Code): State | undefined {
        const last = String.fromCharCode(Math.max(0, self.previous ?? 0))
        if (nameContinue(code)) return pass(code, name)
        // A name cannot end in `-` or `_`, so there the construct fails by itself.
        return markdownSpace(code) && !'-_'.includes(last) ? titleBefore(code) : inner?.(code)
      }

      // > | ::: a b
      //          ^^
      function titleBefore(code: Code): State | undefined {
        if (markdownSpace(code)) return pass(code, titleBefore)
        if (isLineEnd(code)) return inner?.(code)
        effects.enter('directiveContainerLabel')
        effects.enter(types.chunkText, {contentType: constants.contentTypeText})
        return title(code)
      }

      function title(code: Code): State | undefined {
        if (isLineEnd(code)) {
          effects.exit(types.chunkText)
          effects.exit('directiveContainerLabel')
          return inner?.(code)
        }

        effects.consume(code)
        return title
      }

      function pass(code: Code, next: State): State {
        inner = inner?.(code)
        return next
      }
    }
  }
}

function describeContainers(tree: Root): void {
  visit(tree, 'containerDirective', (node) => {
    const {id, class: classes} = node.attributes ?? {}
    const className = [node.name, ...(classes?.match(/\S+/g) ?? [])]
    node.data = {...node.data, hName: 'div', hProperties: {className, ...(id && {id})}}
    const [first] = node.children

    if (first?.type === 'paragraph' && first.data?.directiveLabel) {
      first.data.hProperties = {className: ['title']}
    }
  })
}
