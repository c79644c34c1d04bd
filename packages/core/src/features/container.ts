import type {Root} from 'mdast'
import {directiveFromMarkdown, directiveToMarkdown} from 'mdast-util-directive'
import {directive} from 'micromark-extension-directive'
import {markdownSpace} from 'micromark-util-character'
import {codes} from 'micromark-util-symbol'
import type {Code, Construct, State} from 'micromark-util-types'
import {visit} from 'unist-util-visit'
import type {Syntax} from './syntax.js'

// Of the three kinds of directive only the container is taken, so that `9:30` and `a:b` stay text.
const containers = [directive().flow?.[codes.colon] ?? []].flat().filter((it) => it.concrete)
const {handlers, unsafe} = directiveToMarkdown()

export const container: Syntax = {
  micromark: {flow: {[codes.colon]: containers.map(allowingSpace)}},
  fromMarkdown: {...directiveFromMarkdown(), transforms: [describeContainers]},
  toMarkdown: {handlers, unsafe: unsafe?.filter((it) => it.atBreak || it.character !== ':')}
}

/** Take `::: warning` too, as markdown-it writes it. The spaces become part of the opening colons. */
function allowingSpace(construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      let inner: State | undefined = construct.tokenize.call(this, effects, ok, nok)
      return colons

      function colons(code: Code): State | undefined {
        if (code !== codes.colon) return spaces(code)
        inner = inner?.(code)
        return colons
      }

      function spaces(code: Code): State | undefined {
        if (!markdownSpace(code)) return code === codes.colon ? nok(code) : inner?.(code)
        effects.consume(code)
        return spaces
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
