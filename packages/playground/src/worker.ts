import {type Options, render} from '@emdd/core'
import {eventsOf, optionsForCalls, readerOf, readSettings} from '@emdd/core/internal'
import type {Nodes, Root} from 'mdast'
import {findCalls} from 'mdast-util-emdd'
import type {Point, Position} from 'unist'
import {VFile} from 'vfile'
import {type Analysis, type Draft, failure, type Problem, type Range, type Row} from './analysis.js'

self.onmessage = async ({data}: MessageEvent<Draft>) => self.postMessage(await analyse(data))

async function analyse({text, preset}: Draft): Promise<Analysis> {
  const options: Options = {preset, trust: 'sandbox'}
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
    analysis.calls = findCalls(tree, {source: text}).flatMap((it) => rangeOf(it.position) ?? [])
    analysis.tokens = tokensOf(eventsOf(reader, settings, file), text)
    analysis.html = String(await render(file, {...options, remarkPlugins: [keepResolved]}))
  } catch (error) {
    if (!file.messages.some((it) => it === error)) analysis.problems.push(failure(String(error)))
  }

  analysis.problems.push(...file.messages.map((it) => problemOf(it, text)))
  analysis.problems.sort((a, b) => a.from - b.from)
  return analysis
}

function rowsOf(node: Nodes, depth = 0): Row[] {
  const {type, position, data, children = [], ...fields} = node as Nodes & {children?: Nodes[]}
  const shown = Object.entries({...fields, element: Object(data).hName}).filter(
    ([, it]) => (it ?? undefined) !== undefined
  )
  const detail = shown
    .map(([key, it]) => (key === 'value' ? '' : `${key}: `) + brief(it))
    .join('  ')
  return [
    {depth, type, detail, range: rangeOf(position)},
    ...children.flatMap((it) => rowsOf(it, depth + 1))
  ]
}

function tokensOf(events: ReturnType<typeof eventsOf>, text: string): Row[] {
  let depth = -1

  return events.flatMap(([kind, token], index) => {
    depth += kind === 'enter' ? 1 : -1
    if (kind === 'exit') return []
    const isLeaf = events[index + 1]?.[1] === token
    const detail = isLeaf ? brief(text.slice(token.start.offset, token.end.offset)) : ''
    return {depth, type: token.type, detail, range: rangeOf(token)}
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
  {place, line = 1, fatal, reason, ruleId = ''}: VFile['messages'][number],
  text: string
): Problem {
  const start: Point | undefined = place && 'start' in place ? place.start : place
  const from = Math.min(start?.offset ?? 0, text.length)
  // A point is too small to underline, so it takes the word that starts there.
  const word = /^@?[\w$]+|^./.exec(text.slice(from))?.[0] ?? ''
  const range = (place && 'start' in place && rangeOf(place)) || {from, to: from + word.length}
  return {...range, line, severity: fatal ? 'error' : 'warning', message: reason, ruleId}
}
