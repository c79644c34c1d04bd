import {Fault} from '@emdd/messages'
import {isRecord} from '@emdd/values'
import type {Point} from 'unist'
import type {VFile} from 'vfile'
import {report, reportFault} from '../state/report.js'
import type {Frame, Resolution} from '../state/resolution.js'
import {parseData} from './data/parse.js'

const numberLine = /^([\w-]+):[ \t]+(\d+(?:\.\d+)?)[ \t]*(?:#.*)?$/gm
// On the file, as a WeakMap is slow to collect.
const placesOfArgs = Symbol('places')

export function readFrontMatter(frame: Frame): void {
  const {resolution, file} = frame
  const [node] = resolution.tree.children
  if (node?.type !== 'yaml') return
  const start = node.position?.start

  try {
    const data = parseData(
      node.value,
      'yaml',
      ({line, column}) => file.lines.point((start?.line ?? 1) + line, column),
      // A title may well be in curly quotes.
      (reason, place, kind) =>
        kind === 'space' && report(frame, 'lookalike-character', reason, {place})
    )
    for (const [, key = '', written = ''] of node.value.matchAll(numberLine))
      if (/(?<!con)version/i.test(key) || /^0\d/.test(written))
        resolution.spellings.set(key, written)
    if (isRecord(data)) addDocArgs(resolution, data, start, true)
    else {
      const reason =
        'This is read as front matter and left out, but it has no `key: value` lines. If it is content, start the document with `***` in place of `---`.'
      report(frame, 'unused-front-matter', reason, {place: node.position})
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    reportFault(frame, error, start)
  }
}

/** Where the call or the front matter that set an argument starts. */
export function placeOfDocArg(file: VFile, name: string): Point | undefined {
  return placesIn(file)?.get(name)
}

function placesIn(file: VFile): Map<string, Point | undefined> | undefined {
  return Reflect.get(file, placesOfArgs)
}

export function addDocArgs(
  {docArgs, file, sandbox}: Resolution,
  data: Record<string, unknown>,
  place: Point | undefined,
  isParsed = false
): void {
  sandbox?.share()
  const places = placesIn(file) ?? new Map()
  Object.defineProperty(file, placesOfArgs, {value: places})
  for (const name of Object.keys(data)) places.set(name, place)
  // Assigning would let a member named `__proto__` change the prototype.
  if (Object.hasOwn(data, '__proto__') || !isParsed)
    Object.defineProperties(docArgs, Object.getOwnPropertyDescriptors(data))
  else Object.assign(docArgs, data)
}
