import {existsSync} from 'node:fs'
import {dirname, resolve} from 'node:path'
import {argumentOf, holds, type Span, type Word} from 'remark-emdd/internal'
import type {Location} from 'vscode-languageserver'
import {placeOfAnchor} from '../service/anchors.js'
import {type Binding, bindingsOf, keyOf, type Place, targetOf} from '../service/bindings.js'
import type {Snapshot} from '../service/snapshot.js'
import {rangeIn} from './ranges.js'
import type {Workspace} from './workspace.js'

/** A place that a request is about. */
export interface Cursor {
  uri: string
  snapshot: Snapshot
  offset: number
  workspace: Workspace
}

export function nameAt({snapshot, offset}: Cursor): Place['name'] | undefined {
  const {declarations, uses} = snapshot.names
  return [...declarations, ...uses].find((it) => it.from < it.to && holds(it, offset))
}

export function locationOf(snapshot: Snapshot, span: Span, {uri, workspace}: Cursor): Location {
  return {uri: snapshot.path ? workspace.uriOf(snapshot.path) : uri, range: rangeIn(snapshot, span)}
}

export async function definitionsOf(cursor: Cursor): Promise<Location[]> {
  const {snapshot, offset} = cursor
  const name = nameAt(cursor)

  if (name) {
    const here = keyOf({file: snapshot, name})
    const own = (await bindingsOf(snapshot)).filter((it) => keyOf(it) === here && it.declaration)
    const bindings = own.length > 0 ? own : await occurrencesOf(cursor)
    return unique(bindings.flatMap((it) => it.declaration ?? [])).map((it) =>
      locationOf(it.file, it.name, cursor)
    )
  }

  const head = snapshot.names.heads.find((it) => holds(it, offset))
  const src = head && argumentOf(head, head.name.text === 'ref' ? 'to' : 'src')
  const url = head ? src?.text : snapshot.outline.urls.findLast((it) => holds(it, offset))?.url
  if (url === undefined) return []
  // In a file's path, `#` is part of a name.
  const parts = head && head.name.text !== 'ref' ? [url] : url.split('#')
  return destinationsOf(parts, head && argumentOf(head, 'region'), cursor)
}

async function destinationsOf(
  [src = '', id]: string[],
  region: Word | undefined,
  cursor: Cursor
): Promise<Location[]> {
  const {snapshot, workspace} = cursor
  const {path = '', language} = snapshot
  const page = src ? language.files?.open(src, path) : snapshot

  if (page && !region) {
    const [file, from] = (id ? await placeOfAnchor(page, id) : undefined) ?? [page, 0]
    return [locationOf(file, {from, to: from}, cursor)]
  }

  const file = resolve(dirname(path), src)
  const lines = region ? (language.files?.read(src, path)?.split('\n') ?? []) : []
  const line = Math.max(
    0,
    lines.findIndex(
      (it) => /region|ANCHOR/.test(it) && it.split(/\s+/).includes(region?.text ?? '')
    )
  )
  const start = {line, character: 0}
  return existsSync(file) ? [{uri: workspace.uriOf(file), range: {start, end: start}}] : []
}

/** All names in the workspace that stand for what the one at the cursor does. `documents` gathers those that have or include one. */
export async function occurrencesOf(
  cursor: Cursor,
  documents = new Set<Snapshot>()
): Promise<Binding[]> {
  const {snapshot, workspace} = cursor
  const name = nameAt(cursor)
  if (!name) return []
  const all: Array<Binding & {root: Snapshot}> = []

  for (const root of [snapshot, ...(await workspace.mentioning(name.text))])
    all.push(
      ...(await bindingsOf(root)).flatMap((it) => (it.name.text === name.text ? {...it, root} : []))
    )

  // A part on its own lacks what the documents that include it declare.
  const bound = new Set(all.filter((it) => it.declaration).map(keyOf))
  const meant = all.filter((it) => it.declaration || !bound.has(keyOf(it)))
  const targets = new Set<string>()
  let places = new Set([keyOf({file: snapshot, name})])

  // A part that two documents include ties their declarations together.
  for (let size = -1; size !== targets.size; ) {
    size = targets.size
    for (const it of meant) if (places.has(keyOf(it))) targets.add(targetOf(it))
    places = new Set(meant.filter((it) => targets.has(targetOf(it))).map(keyOf))
  }

  for (const it of all) if (places.has(keyOf(it))) documents.add(it.root).add(it.file)
  return meant.filter((it) => targets.has(targetOf(it)))
}

export function unique<Item extends Place>(places: Item[]): Item[] {
  return [...new Map(places.map((it) => [keyOf(it), it])).values()]
}

export async function referencesOf(cursor: Cursor, withDeclaration: boolean): Promise<Location[]> {
  const bindings = await occurrencesOf(cursor)
  const declarations = withDeclaration ? bindings.flatMap((it) => it.declaration ?? []) : []
  const uses = bindings.filter(({name}) => !('head' in name))
  const declaration = bindings.find((it) => it.declaration?.name.kind === 'template')?.declaration
  const layout = declaration && (await layoutInConfiguration(cursor, declaration))
  const places = unique([...declarations, ...uses])
  return [...places.map((it) => locationOf(it.file, it.name, cursor)), ...(layout ? [layout] : [])]
}

/** Where a site's configuration names one of its shared templates as the layout. */
export async function layoutInConfiguration(
  {workspace}: Cursor,
  {file: snapshot, name}: Place
): Promise<Location | undefined> {
  const {path, files, language} = await workspace.projectOf(snapshot.path)
  if (!path || !files.includes(snapshot.path ?? '')) return undefined
  const written = new RegExp(`(?<=\\blayout["']?\\s*:\\s*["'\`])${name.text}(?=["'\`])`)

  for (const [line, text] of (language.files?.read(path, '') ?? '').split(/\r\n?|\n/).entries()) {
    const character = text.search(written)
    if (character === -1) continue
    const end = {line, character: character + name.text.length}
    return {uri: workspace.uriOf(path), range: {start: {line, character}, end}}
  }

  return undefined
}
