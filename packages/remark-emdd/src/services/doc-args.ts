import {costOfData} from '@emdd/limits'
import {Fault} from '@emdd/util/messages'
import {copySpellings, isRecord, noteSpelling, speltAt} from '@emdd/util/values'
import type {Point} from 'unist'
import type {VFile} from 'vfile'
import {report, reportFault} from '../state/report.js'
import type {Frame, Resolution} from '../state/resolution.js'
import {parseData} from './data/parse.js'
import {looksLikeContent} from './data/yaml-advice.js'
import {ownCopyOf} from './own-copy.js'
import {noteData} from './spelling.js'

const keyLine = String.raw`[\w-]+:(?:[ \t].*)?\n`
const misplaced = new RegExp(
  String.raw`^(?:\s|<!--(?:(?!-->).)*-->)+(?=---[ \t]*\n(?:#.*\n)*${keyLine}(?:.*\n){0,200}?---[ \t]*(?:\n|$))`
)
const unclosed = new RegExp(String.raw`^---[ \t]*\n${keyLine}`)
const longRule = new RegExp(String.raw`^-{4,}[ \t]*\n(?:${keyLine})+-{3,}[ \t]*(?:\n|$)`)
const toml = /^\+\+\+[ \t]*\n[\w-]+[ \t]*=/
// On the file, as a WeakMap is slow to collect.
const placesOfArgs = Symbol('places')

export function readFrontMatter(frame: Frame): void {
  const {file, hooks} = frame.resolution
  const earlierMessages = file.messages.length
  readOrReport(frame)
  const isIgnored = hooks.ignoresFrontMatter && !frame.resolution.isStopped
  if (isIgnored && !/docArgs|@include\(/.test(frame.file.lines.text))
    file.messages.length = earlierMessages
}

function readOrReport(frame: Frame): void {
  const {resolution} = frame
  // A file that is run again starts with a copy of its arguments.
  copySpellings(resolution.file, resolution.docArgs)
  const [node] = resolution.tree.children
  if (node?.type !== 'yaml') return void warnOfNearFrontMatter(frame)
  const start = node.position?.start

  try {
    resolution.meter?.countWork(costOfData(node.value, 'yaml'))
    const data = dataOf(node.value, start, frame)
    noteData(resolution, data)
    // To YAML, a heading is a comment.
    const isMapping =
      isRecord(data) && (Object.keys(data).length > 0 || !/\S/.test(node.value.replace('{}', '')))
    if (isRecord(data) && isMapping) addDocArgs(resolution, data, start, true)
    if (isMapping && !looksLikeContent(node.value)) return
    const cause = isMapping ? 'it looks like content' : 'it has no `key: value` lines'
    const reason = `This is read as front matter and left out, but ${cause}.${adviceOn(node.value)}`
    report(frame, 'unused-front-matter', reason, {place: node.position})
  } catch (error) {
    if (!(error instanceof Fault)) throw error
    if (error.ruleId === 'limit-exceeded') resolution.isStopped = true
    else if (!/^[\w-]+:(?:\s|$)/m.test(node.value)) error.message += adviceOn(node.value)
    reportFault(frame, error, start)
  }
}

function dataOf(yaml: string, start: Point | undefined, frame: Frame): unknown {
  const {file, earlierParses} = frame.resolution

  function parse() {
    const earlierMessages = file.messages.length
    const data = parseData(
      yaml,
      'yaml',
      ({line, column}) => frame.file.lines.point((start?.line ?? 1) + line, column),
      // A title may well be in curly quotes.
      (ruleId, reason, place, kind) => kind === 'space' && report(frame, ruleId, reason, {place})
    )
    return {data, hasWarned: file.messages.length > earlierMessages}
  }

  const kept = earlierParses?.get('yaml', yaml, undefined, parse)
  return kept && !kept.hasWarned ? ownCopyOf(kept.data, new Map()) : parse().data
}

function adviceOn(yaml: string): string {
  const [, key] = /^([\w-]+)(?::[^\s/]|\uFF1A| ?= )/.exec(yaml) ?? []
  return key
    ? ` Write a plain colon and a space after each key: \`${key}: …\`.`
    : ' If it is content, start the document with `***` in place of `---`.'
}

/** What is meant as front matter and is not read as that shows on the page, and a draft is published. */
function warnOfNearFrontMatter(frame: Frame): void {
  const {lines} = frame.file
  if (!/^[\s<+-]/.test(lines.text) || String(frame.resolution.tree.children[0]?.type) === 'toml')
    return
  const text = lines.text.slice(0, 10_000).replaceAll('\r', '')
  const before = misplaced.exec(text)?.[0]
  const cause = before
    ? `it has to be the very start of the file. Remove the ${before.trim() ? 'comment' : before.includes('\n') ? 'blank line' : 'spaces'} before it`
    : toml.test(text)
      ? 'it is TOML. Write YAML, between two lines of `---`'
      : unclosed.test(text) && !/\n---[ \t]*\r?(?:\n|$)/.test(lines.text)
        ? 'it is never closed. End it with a line of exactly `---`'
        : longRule.test(text) && 'its lines need exactly three hyphens'
  if (!cause) return
  const place = lines.point(before?.split('\n').length ?? 1, 1)
  report(frame, 'unused-front-matter', `This is not read as front matter, as ${cause}.`, {place})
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

  for (const [name, {value}] of Object.entries(Object.getOwnPropertyDescriptors(data))) {
    places.set(name, place)
    // With the file too, which outlasts the copies that are made of its arguments.
    for (const holder of [docArgs, file]) noteSpelling(holder, name, speltAt(data, name, value))
  }

  // Assigning would let a member named `__proto__` change the prototype.
  if (Object.hasOwn(data, '__proto__') || !isParsed)
    Object.defineProperties(docArgs, Object.getOwnPropertyDescriptors(data))
  else Object.assign(docArgs, data)
}
