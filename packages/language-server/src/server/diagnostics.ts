import {resolve} from 'node:path'
import type {Point, Position} from 'unist'
import type {VFile} from 'vfile'
import {type Diagnostic, DiagnosticSeverity, type Range} from 'vscode-languageserver'
import {readHead} from '../service/heads.js'
import type {Snapshot} from '../service/snapshot.js'
import {brokenLinks} from './links.js'
import {offsetIn, rangeIn} from './ranges.js'
import type {Workspace} from './workspace.js'

type Message = VFile['messages'][number]

export interface Findings {
  /** By URI: the document's own, and those in the files that it reads. */
  diagnostics: Map<string, Diagnostic[]>
  /** The files whose change may change them. */
  files: string[]
}

const needsContext = /^unknown-(?:template|variable)$/

export async function diagnose(
  uri: string,
  snapshot: Snapshot,
  workspace: Workspace
): Promise<Findings> {
  const {messages, dependencies, entries} = await snapshot.check()
  const {path} = snapshot
  const own: Diagnostic[] = []
  const findings = {diagnostics: new Map([[uri, own]]), files: [...dependencies]}
  // A part may use the templates and the variables of what includes it, and is judged in that setting.
  const includers =
    path && messages.some((it) => needsContext.test(it.ruleId ?? ''))
      ? await workspace.includersOf(path)
      : []
  const inContext = (await Promise.all(includers.map((it) => it.check()))).flatMap(
    (it) => it.messages
  )
  const holdsThere = ({line, column, ruleId}: Message) =>
    inContext.some(
      (it) =>
        resolve(it.file ?? '') === path &&
        it.line === line &&
        it.column === column &&
        it.ruleId === ruleId
    )

  for (const message of messages) {
    if (includers.length > 0 && needsContext.test(message.ruleId ?? '') && !holdsThere(message))
      continue
    const file = message.file ? resolve(message.file) : path

    if (!file || file === path) {
      own.push(diagnosticOf(message, rangeOf(message.place, snapshot)))
      continue
    }

    const otherUri = workspace.uriOf(file)
    const range = rangeOf(message.place, await workspace.snapshotOf(otherUri))
    const there = diagnosticOf(
      message,
      range,
      message.reason.replace(`In \`${message.file}\`: `, '')
    )
    findings.diagnostics.set(otherUri, [...(findings.diagnostics.get(otherUri) ?? []), there])
    const [, callerFile = '', line = 1, column = 1] =
      / at (?:(.*):)?(\d+):(\d+)\.$/.exec(message.note ?? '') ?? []
    const call = entries.get(callerFile) ?? {line: Number(line), column: Number(column)}
    const relatedInformation = [
      {location: {uri: otherUri, range}, message: there.message as string}
    ]
    own.push({...diagnosticOf(message, rangeOf(call, snapshot)), relatedInformation})
  }

  const {site, leftOut} = await workspace.projectOf(path)

  for (const it of leftOut.length > 0 ? [...findings.diagnostics.values()].flat() : [])
    if (String(it.message).includes('There is no function')) {
      it.severity = DiagnosticSeverity.Information
      it.message += ' It may come from a module that was left out, as the workspace is not trusted.'
    }

  for (const {file, span, call, message} of site
    ? await brokenLinks(snapshot, site, findings.files)
    : []) {
    const range = rangeIn(file, span)
    const there = {
      range,
      severity: DiagnosticSeverity.Warning,
      code: 'broken-link',
      source: 'emdd',
      message
    }
    const location = {uri: call && file.path ? workspace.uriOf(file.path) : uri, range}
    if (call)
      own.push({
        ...there,
        range: rangeIn(snapshot, call),
        relatedInformation: [{location, message}]
      })
    if (call)
      findings.diagnostics.set(location.uri, [
        ...(findings.diagnostics.get(location.uri) ?? []),
        there
      ])
    else own.push(there)
  }

  return findings
}

function diagnosticOf(
  {fatal, ruleId = '', reason}: Message,
  range: Range,
  message = reason
): Diagnostic {
  const severity = fatal ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
  return {range, severity, code: ruleId, source: 'emdd', message}
}

function rangeOf(place: Point | Position | undefined, snapshot: Snapshot | undefined): Range {
  const positionOf = ({line = 1, column = 1}: Partial<Point> = {}) => ({
    line: line - 1,
    character: column - 1
  })
  const start = positionOf(place && 'start' in place ? place.start : place)
  if (!snapshot) return {start, end: start}
  const from = offsetIn(snapshot, start)
  const head = readHead(snapshot.text, from)

  if (place && 'start' in place) {
    const end = positionOf(place.end)
    // To underline a whole body would hide it.
    return head && end.line > start.line ? rangeIn(snapshot, head) : {start, end}
  }

  const [word = ''] = /^@?[\p{L}\p{N}_$-]+|^./u.exec(snapshot.text.slice(from, from + 200)) ?? []
  return rangeIn(snapshot, {from, to: from + word.length})
}
