import {Fault} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import type {Nodes} from 'mdast'
import {isDefinition, labelOf, labelsIn} from '../../state/definitions.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import {parseData} from '../data/parse.js'
import {looksLikeContent} from '../data/yaml-advice.js'
import {Excerpt, textOfLines} from './excerpt.js'
import {fencedAmong, markdownExtension} from './markers.js'
import type {Line} from './select.js'

const listItemOrRow = /^[ \t>]*(?:(\|)|[-*+][ \t]|\d+[.)][ \t])/

/** An excerpt as it has to be parsed to mean what it does in its file. */
export function asMarkdown(excerpt: Excerpt, pending: PendingCall): Excerpt {
  const {resolution} = pending.frame
  const {file, key} = excerpt
  let lines = withoutFrontMatter(excerpt, pending)

  if (markdownExtension.test(file.path ?? '')) {
    const fenced = fencedAmong(lines)
    const last = lines.at(-1)
    const definitions = last && !fenced.has(last) ? definitionsFor(lines, excerpt, resolution) : []
    lines = [...keptApart(lines, fenced), ...definitions]
  }

  return new Excerpt(file, lines, key, textOfLines(lines))
}

function withoutFrontMatter({file, lines}: Excerpt, pending: PendingCall): Line[] {
  const [matter, yaml = ''] =
    /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?=\n|$)/.exec(file.lines.text) ?? []
  const warn = ({message}: Fault) =>
    reportAtCall(
      pending,
      'unused-front-matter',
      `The front matter of \`${file.path}\` is left out. ${message}`
    )
  if (!matter || !isMapping(yaml, warn)) return lines
  const last = matter.split('\n').length
  // One value of the front matter is wanted for itself.
  const isValue = lines.every(({number}) => number < last) && (lines[0]?.indent ?? 0) > 0
  return isValue ? lines : lines.filter(({number}) => number > last)
}

/** Anything else between two rules is content. */
function isMapping(yaml: string, onMistake: (fault: Fault) => void): boolean {
  if (!yaml.trim()) return true
  if (looksLikeContent(yaml)) return false

  try {
    const data = parseData(
      yaml,
      'yaml',
      (point) => point,
      () => {}
    )
    return isRecord(data) && Object.keys(data).length > 0
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    // With a typo in it, it is front matter all the same.
    const isMeant = /^(?:#.*\n)*[a-z][\w-]*:\s/.test(yaml) && !/\n\n[^\s:#]+ [^:\n]*\n/.test(yaml)
    if (isMeant) onMistake(error)
    return isMeant
  }
}

/** Lines that are apart in the file are separate blocks, unless they go on with a list or a table. */
function keptApart(lines: Line[], fenced: Set<Line>): Line[] {
  return lines.flatMap((line, index) => {
    const above = lines[index - 1]
    if (!above || above.number + 1 === line.number || fenced.has(above)) return line
    const [first, second] = [above, line].map(({text}) => listItemOrRow.exec(text))
    const goesOn = second && (first ? first[1] === second[1] : /^\s+\S/.test(above.text))
    return goesOn ? line : [{...above, text: ''}, line]
  })
}

/** The lines of the definitions that these lines use, and that stand elsewhere in their file. */
function definitionsFor(lines: Line[], {file}: Excerpt, {host}: Resolution): Line[] {
  const {text} = file.lines
  const wanted = new Set(text.includes(']:') ? labelsIn(textOfLines(lines)) : [])
  const numbers = new Set(lines.map(({number}) => number))
  const isOutside = ({index}: {index: number}) => !numbers.has(file.lines.pointAt(index).line)
  if (wanted.size === 0 || ![...text.matchAll(/\]:/g)].some(isOutside)) return []
  const byLabel = new Map<string, Nodes['position']>()

  function collect(node: Nodes): void {
    if (isDefinition(node) && !byLabel.has(labelOf(node))) byLabel.set(labelOf(node), node.position)
    if ('children' in node && node.type !== 'paragraph')
      for (const child of node.children) collect(child)
  }

  collect(host.parse(text, false))
  const added: Line[] = []

  // A footnote may use more.
  for (const label of wanted) {
    const {start, end} = byLabel.get(label) ?? {}
    if (!start || !end || numbers.has(start.line)) continue
    const indent = start.column - 1
    added.push({text: '', number: start.line, indent})

    for (let number = start.line; number <= end.line; number++) {
      const own = file.lines.line(number)
      const line =
        number === start.line
          ? own.slice(indent)
          : own.replace(new RegExp(`^[ \\t>]{0,${indent}}`), '')
      added.push({text: line, number, indent})
      for (const more of labelsIn(line)) wanted.add(more)
    }
  }

  return added
}
