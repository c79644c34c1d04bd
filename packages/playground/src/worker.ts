import {type Options, render} from '@emdd/core'
import {eventsOf, optionsForCalls, readerOf, readSettings} from '@emdd/core/internal'
import {createStream, type Stream} from '@emdd/core/stream'
import {toHtml} from 'hast-util-to-html'
import type {Nodes, Root} from 'mdast'
import {findCalls} from 'mdast-util-emdd'
import {useFiles} from 'remark-emdd/internal'
import type {Point, Position} from 'unist'
import {VFile} from 'vfile'
import {type Analysis, type Draft, failure, type Problem, type Range, type Row} from './analysis.js'
import {memoryFiles} from './memory-files.js'

self.onmessage = async ({data}: MessageEvent<Draft>) => self.postMessage(await analyse(data))

let playing: {stream: Stream; length: number} | undefined

async function play(text: string, length: number, options: Options): Promise<Analysis> {
  if (!playing || length < playing.length) playing = {stream: createStream(options), length: 0}
  const chunk = text.slice(playing.length, length)
  playing.length = length

  try {
    const frame = playing.stream.write(chunk)
    return {problems: [], isPlayed: true, html: toHtml((await (frame.pending ?? frame)).tree)}
  } catch {
    // The last step renders the whole document, and shows the error.
    return {problems: [], isPlayed: true}
  }
}

async function analyse({text, preset, played, files = {}}: Draft): Promise<Analysis> {
  const options: Options = {preset, trust: 'sandbox', root: '/'}
  useFiles(memoryFiles(files))
  if (played !== undefined) return play(text, played, options)
  playing = undefined
  const settings = readSettings(options)
  const reader = readerOf({...settings, forCalls: optionsForCalls(settings)})
  const file = new VFile(text)
  const analysis: Analysis = {problems: []}

  const keepResolved = () => (tree: Root) => {
    analysis.resolved = rowsOf(tree)
  }

  try {
    const tree = reader.parse(file) as Root
    analysis.parsed = rowsOf(tree)
    analysis.calls = findCalls(tree, {source: text}).flatMap((it) => marksOf(it, text))
    analysis.tokens = tokensOf(eventsOf(reader, settings, file), text)
    analysis.html = String(await render(file, {...options, remarkPlugins: [keepResolved]}))
  } catch (error) {
    if (!file.messages.some((it) => it === error)) analysis.problems.push(failure(String(error)))
  }

  analysis.problems.push(...file.messages.map((it) => problemOf(it, text, files)))
  analysis.problems.sort((a, b) => a.from - b.from)
  return analysis
}

function rowsOf(node: Nodes, gap: Range = {from: 0, to: Infinity}, depth = 0): Row[] {
  const {type, position, data, children = [], ...fields} = node as Nodes & {children?: Nodes[]}
  const detail = Object.entries({...fields, element: Object(data).hName})
    .filter(([, it]) => it !== undefined && it !== null)
    .map(([key, it]) => (key === 'value' ? '' : `${key}: `) + brief(it))
    .join('  ')
  const range = rangeOf(position) ?? gap
  const gaps = gapsOf(children, range)
  const inner = children.flatMap((it, index) => rowsOf(it, gaps[index], depth + 1))
  return [{depth, type, detail, range, isComputed: !position}, ...inner]
}

/** For each node, the source between the nearest ones on either side that have a position. */
function gapsOf(nodes: Nodes[], within: Range): Range[] {
  let gap = {...within}

  return nodes.map(({position}) => {
    const own = gap
    const range = rangeOf(position)

    if (range) {
      own.to = range.from
      gap = {from: range.to, to: within.to}
    }

    return own
  })
}

function tokensOf(events: ReturnType<typeof eventsOf>, text: string): Row[] {
  let depth = -1

  return events.flatMap(([kind, token], index) => {
    depth += kind === 'enter' ? 1 : -1
    if (kind === 'exit') return []
    const isLeaf = events[index + 1]?.[1] === token
    const detail = isLeaf ? brief(text.slice(token.start.offset, token.end.offset)) : ''
    return {
      depth,
      type: token.type,
      detail,
      range: {from: token.start.offset, to: token.end.offset}
    }
  })
}

function brief(value: unknown): string {
  const json = JSON.stringify(value)
  return json.length > 80 ? `${json.slice(0, 79)}…` : json
}

function rangeOf(position: Position | undefined): Range | undefined {
  const [from, to] = [position?.start.offset, position?.end.offset]
  return from === undefined || to === undefined ? undefined : {from, to}
}

function problemOf(
  {place, line = 1, file, fatal, reason, ruleId = ''}: VFile['messages'][number],
  document: string,
  files: Record<string, string>
): Problem {
  const isElsewhere = Object.hasOwn(files, file ?? '')
  const text = (isElsewhere ? files[file ?? ''] : undefined) ?? document
  const start: Point | undefined = place && 'start' in place ? place.start : place
  const from = Math.min(start?.offset ?? 0, text.length)
  // A point is too small to underline, so it takes the word that starts there.
  const word = /^@?[\w$]+|^./.exec(text.slice(from))?.[0] ?? ''
  const range = (place && 'start' in place && rangeOf(place)) || {from, to: from + word.length}
  return {
    ...range,
    file: isElsewhere ? file : undefined,
    line,
    severity: fatal ? 'error' : 'warning',
    message: reason,
    ruleId
  }
}

/** A container's content is Markdown, so only its first line is marked, and its `@end;`. */
function marksOf(call: Nodes, text: string): Range[] {
  const range = rangeOf(call.position)
  if (!range || call.type !== 'emddContainer') return range ? [range] : []
  const {from, to} = range
  const source = text.slice(from, to)
  const head = {from, to: from + source.search(/:[ \t]*$/m) + 1}
  return source.endsWith('@end;') ? [head, {from: to - '@end;'.length, to}] : [head]
}
