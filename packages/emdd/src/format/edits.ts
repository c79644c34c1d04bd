import {literalRangesOf} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import {findCalls} from 'mdast-util-emdd'
import {
  type Call,
  fenceFor,
  HtmlScanner,
  isCall,
  type Lines,
  readValue,
  writeFencedBody,
  writeValue
} from 'mdast-util-emdd/internal'
import {readHead} from 'micromark-extension-emdd/internal'

export interface Edit {
  start: number
  end: number
  text: string
}

interface Setting {
  inTable: boolean
  /** There, other quotes would end the attribute for an editor, and for Markdown if the tag is inline. */
  inAttribute: boolean
}

/** One edit for each call that is not in canonical form, in order. */
export function editsOf(tree: Root, lines: Lines, names: string[]): Edit[] {
  const isLiteral = literalRangesOf(tree, lines.text)
  const edits: Edit[] = []
  visit(tree, false)
  return edits.filter(
    ({start, end, text}) => !isLiteral(start) && text !== lines.text.slice(start, end)
  )

  function visit(node: Nodes, inTable: boolean): void {
    if (isCall(node)) edits.push(...editOf(node, lines, {inTable, inAttribute: false}))

    if ('children' in node)
      for (const child of node.children) visit(child, inTable || node.type === 'table')
    else if (node.type === 'html') {
      const scanner = new HtmlScanner()
      const inValue = findCalls({type: 'html', value: node.value}, {names})
      let done = 0

      for (const [index, call] of findCalls(node, {names, source: lines.text}).entries()) {
        const {start, end} = inValue[index]?.position ?? {}
        scanner.write(node.value.slice(done, start?.offset))
        done = end?.offset ?? done
        edits.push(...editOf(call, lines, {inTable, inAttribute: scanner.quote !== ''}))
      }
    }
  }
}

function editOf(call: Call, lines: Lines, setting: Setting): Edit[] {
  const {position, data} = call
  const start = position?.start.offset
  if (!position || start === undefined || data?.form === 'short' || data?.unclosed) return []
  const reading = readHead(lines.text, start, position.start.column - 1)
  if (!reading.complete) return []

  // Values are taken from the source, so that their line ends and the prefixes after them stay.
  const written = reading.arguments.map(({name, value}) => {
    if (!value) return name
    const {inTable, inAttribute} = setting
    // Outside a table it may still be in a row that a call gives, where this pipe ends a cell.
    const staysAsWritten =
      inAttribute || value.source.startsWith('{') || (!inTable && value.source.includes('\\\\|'))
    return `${name}=${staysAsWritten ? value.source : writeValue(readValue(value.source, inTable), inTable)}`
  })
  const head = `@${call.name}(${written.join(' ')})`
  if (call.type !== 'emddBlock' || data?.form !== 'braced')
    return [{start, end: reading.end, text: head}]

  // What stands before the closing brace is a prefix that is known to work in this container.
  const prefix = lines
    .line(position.end.line)
    .slice(0, position.end.column - 2)
    .replace(/>$/, '> ')
  const lineEnd = /\r\n?|\n/.exec(lines.text.slice(reading.end, position.end.offset))?.[0] ?? '\n'
  const body = writeFencedBody(call.value ?? '')
  const fence = fenceFor(body, '`')
  const rest = [fence, ...(body ? body.split('\n') : []), fence].map((line) =>
    line ? prefix + line : prefix.trimEnd()
  )
  return [{start, end: position.end.offset ?? start, text: [head, ...rest].join(lineEnd)}]
}
