import type {Parent, PhrasingContent} from 'mdast'
import {outsideText} from 'mdast-util-emdd/internal'
import type {Handle} from 'mdast-util-to-markdown'
import {pairedMarkers, type SpanType} from './paired-markers.js'
import type {Syntax} from './syntax.js'

interface Span<Type extends string> extends Parent {
  type: Type
  children: PhrasingContent[]
}

interface SpanMap {
  insert: Span<'insert'>
  mark: Span<'mark'>
  subscript: Span<'subscript'>
  superscript: Span<'superscript'>
}

declare module 'mdast' {
  interface PhrasingContentMap extends SpanMap {}
  interface RootContentMap extends SpanMap {}
}

const spans = {
  insert: {marker: '++', hName: 'ins'},
  mark: {marker: '==', hName: 'mark'},
  subscript: {marker: '~', hName: 'sub'},
  superscript: {marker: '^', hName: 'sup'}
}

/** `++insert++`, `==mark==`, `~subscript~` or `^superscript^`. */
export function span(type: SpanType): Syntax {
  const {marker, hName} = spans[type]
  const character = marker.charAt(0)
  const write: Handle = (node, _, state, info) =>
    marker + state.containerPhrasing(node, {...info, before: marker, after: marker}) + marker

  return {
    micromark: pairedMarkers(type, marker),
    fromMarkdown: {
      canContainEols: [type],
      enter: {
        [type](token) {
          this.enter({type, children: [], data: {hName}}, token)
        }
      },
      exit: {
        [type](token) {
          this.exit(token)
        }
      }
    },
    toMarkdown: {
      handlers: {[type]: Object.assign(write, {peek: () => character})},
      unsafe: [
        {
          character,
          inConstruct: 'phrasing',
          notInConstruct: outsideText,
          ...(marker[1] && {after: `\\${character}`})
        }
      ]
    }
  }
}
