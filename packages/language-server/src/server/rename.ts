import {basename} from 'node:path'
import {isName} from 'micromark-extension-emdd/internal'
import {
  argumentOf,
  type Declaration,
  hasOnlyWrittenKeys,
  holds,
  ownOfWeave
} from 'remark-emdd/internal'
import {LSPErrorCodes, ResponseError, type WorkspaceEdit} from 'vscode-languageserver'
import type {Place} from '../service/bindings.js'
import type {Snapshot} from '../service/snapshot.js'
import {
  type Cursor,
  layoutInConfiguration,
  locationOf,
  occurrencesOf,
  unique
} from './navigation.js'
import {rangeIn} from './ranges.js'

export async function rename(cursor: Cursor, newName: string): Promise<WorkspaceEdit> {
  const refuse = (reason: string) => new ResponseError(LSPErrorCodes.RequestFailed, reason)
  const documents = new Set<Snapshot>()
  const bindings = await occurrencesOf(cursor, documents)
  const declarations = bindings.flatMap((it) => it.declaration ?? [])
  const [first] = declarations
  if (!first) throw refuse('Only a template or a variable that a document declares can be renamed.')
  const {kind, text, from, to} = first.name
  if (from === to) throw refuse('Give this `each` an `as` first.')
  const {addedCalls, plugins} = cursor.snapshot.language
  // In an expression, a hyphen is a minus.
  if (
    !isName(newName) ||
    isReserved(newName, first.name) ||
    (kind === 'template' && addedCalls.has(text) && plugins.has(newName) && newName !== text) ||
    (kind === 'variable' && newName.includes('-') && !text.includes('-'))
  )
    throw refuse(`\`${newName}\` cannot name a ${kind}.`)
  const places = unique([...declarations, ...bindings])

  const isTaken = places.some(({file, name}) =>
    file.names.declarations.some(
      (it) =>
        it.kind === kind &&
        it.text === newName &&
        (holds(it.visible, name.from) ||
          ('head' in name && (name.head === it.head || holds(name.visible, it.from))))
    )
  )
  if (isTaken && newName !== text) throw refuse(`There is a ${kind} \`${newName}\` already.`)
  const isUsed = [...documents].some(({names}) =>
    names.uses.some((it) => it.kind === kind && it.text === newName && !it.template)
  )
  if (isUsed && newName !== text)
    throw refuse(`\`${newName}\` is in use already, and would change its meaning.`)
  const obstacle =
    obstacleIn(documents, first.name, places) ??
    (await obstacleInParts(documents, text)) ??
    (kind === 'variable' ? obstacleInGivenValues(documents, places) : undefined)
  if (obstacle)
    throw refuse(
      `\`${text}\` may be meant at ${obstacle} too, in code or data. Nothing was renamed.`
    )
  const changes: NonNullable<WorkspaceEdit['changes']> = {}

  for (const {file, name} of places) {
    const {uri, range} = locationOf(file, name, cursor)
    const shorthand = 'shorthand' in name ? name.shorthand : undefined
    const newText = {key: `${newName}: ${text}`, value: `${text}: ${newName}`, whole: newName}[
      shorthand ?? 'whole'
    ]
    changes[uri] = [...(changes[uri] ?? []), {range, newText}]
  }

  const layout = kind === 'template' && (await layoutInConfiguration(cursor, first))
  if (layout) changes[layout.uri] = [{range: layout.range, newText: newName}]
  return {changes}
}

function isReserved(name: string, {kind, head}: Declaration): boolean {
  if (kind === 'template') return false
  const isArgument = head.name.text === 'template'
  return (
    /^(?:true|false|null|undefined|children|docArgs|site|end)$/.test(name) ||
    (isArgument && ownOfWeave.has(name))
  )
}

/** The first place where the name stands as a word that the edits would leave behind. */
function obstacleIn(
  documents: Set<Snapshot>,
  {kind, text, head}: Declaration,
  edits: Place[]
): string | undefined {
  const owner = head.name.text === 'template' ? argumentOf(head, 'name')?.text : undefined

  for (const snapshot of documents)
    for (const span of snapshot.names.unclear) {
      if (span.kind !== kind || (span.template && span.template !== owner)) continue

      for (const {0: word, index} of snapshot.text.slice(span.from, span.to).matchAll(/[\w-]+/g)) {
        const from = span.from + index
        const isEdited = edits.some((it) => it.file.path === snapshot.path && it.name.from === from)
        if (word === text && !isEdited) return lineAt(snapshot, from)
      }
    }

  return undefined
}

/** The first file with a placeholder of that name, which an `include` reads in a way that is not followed. */
async function obstacleInParts(
  documents: Set<Snapshot>,
  name: string
): Promise<string | undefined> {
  const known = new Set(Array.from(documents, ({path}) => path))
  const placeholder = new RegExp(`@${name}[;.?|]`)

  for (const snapshot of documents) {
    const isIndirect = snapshot.names.heads.some((head) => {
      const src = head.name.text === 'include' ? argumentOf(head, 'src') : undefined
      return (
        src &&
        (src.isExpression || src.text.includes('@') || argumentOf(head, 'as')?.text === 'markdown')
      )
    })

    for (const path of isIndirect ? (await snapshot.check()).dependencies : [])
      if (!known.has(path) && placeholder.test(snapshot.language.files?.read(path, '') ?? ''))
        return basename(path)
  }

  return undefined
}

/** The first `include` of an edited file whose `with` may hold the name, though it is not written there. */
function obstacleInGivenValues(documents: Set<Snapshot>, edits: Place[]): string | undefined {
  for (const snapshot of documents)
    for (const head of snapshot.names.heads) {
      const given = head.name.text === 'include' && argumentOf(head, 'with')
      if (!given || hasOnlyWrittenKeys(given)) continue
      const src = argumentOf(head, 'src')?.text ?? ''
      const part = snapshot.language.files?.open(src, snapshot.path ?? '')
      const isDeclaredThere = edits.some((it) => it.file.path === part?.path && 'head' in it.name)
      if (part && !isDeclaredThere && edits.some((it) => it.file.path === part.path))
        return lineAt(snapshot, given.from)
    }

  return undefined
}

function lineAt(snapshot: Snapshot, from: number): string {
  return `${basename(snapshot.path ?? 'line')}:${rangeIn(snapshot, {from, to: from}).start.line + 1}`
}
