import {createProcessor, type Options} from '@emdd/core'
import {optionsForCalls, readSettings} from '@emdd/core/internal'
import type {Nodes, Root} from 'mdast'
import {findCalls} from 'mdast-util-emdd'
import {Lines} from 'mdast-util-emdd/internal'
import {readOptions} from 'remark-emdd/internal'
import {type Edit, editsOf} from './edits.js'

/** Write a document's calls in canonical form, and leave every other character alone. */
export function formatCalls(text: string, options: Options): string {
  const processor = createProcessor({...options, from: 'markdown'})
  const {plugins, onlyContainers} = readOptions(optionsForCalls(readSettings(options)))
  const names = [...plugins.keys()].filter((name) => !onlyContainers.has(name))
  // Offsets start after a byte-order mark.
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : ''
  const source = text.slice(mark.length)
  const tree = processor.parse(source)
  const edits = editsOf(tree, new Lines(source), names)
  const meaning = meaningOf(tree, names)
  const keepsMeaning = (some: Edit[]) =>
    meaningOf(processor.parse(apply(source, some)), names) === meaning

  // A call's quotes and line ends can matter to the Markdown around it. Such a call is left alone.
  function safeOf(accepted: Edit[], some: Edit[]): Edit[] {
    if (some.length === 0 || keepsMeaning([...accepted, ...some])) return [...accepted, ...some]
    if (some.length === 1) return accepted
    const half = some.length >> 1
    return safeOf(safeOf(accepted, some.slice(0, half)), some.slice(half))
  }

  return mark + apply(source, safeOf([], edits))
}

function apply(source: string, edits: Edit[]): string {
  let done = 0
  const pieces = edits.map(({start, end, text}) => {
    const before = source.slice(done, start)
    done = end
    return before + text
  })

  return pieces.join('') + source.slice(done)
}

/** A tree without how its calls are written. */
function meaningOf(tree: Root, names: string[]): string {
  function reduce({position: _position, data: _data, ...node}: Nodes): unknown {
    if (node.type === 'html') return meaningOfHtml(node.value, names)
    return 'children' in node ? {...node, children: node.children.map(reduce)} : node
  }

  return JSON.stringify(reduce(tree))
}

function meaningOfHtml(value: string, names: string[]): unknown[] {
  let done = 0
  const pieces = findCalls({type: 'html', value}, {names}).flatMap(
    ({name, args, expressions, position}) => {
      const before = value.slice(done, position?.start.offset)
      done = position?.end.offset ?? done
      return [before, name, Object.entries(args), expressions]
    }
  )

  return [...pieces, value.slice(done)]
}
