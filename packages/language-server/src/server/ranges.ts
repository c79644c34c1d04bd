import type {Span} from 'remark-emdd/internal'
import type {Position, Range} from 'vscode-languageserver'
import {TextDocument} from 'vscode-languageserver-textdocument'
import type {Snapshot} from '../service/snapshot.js'

const documents = new WeakMap<Snapshot, TextDocument>()

function documentOf(snapshot: Snapshot): TextDocument {
  const document = documents.get(snapshot) ?? TextDocument.create('', 'emdd', 0, snapshot.text)
  documents.set(snapshot, document)
  return document
}

export function rangeIn(snapshot: Snapshot, {from, to}: Span): Range {
  const document = documentOf(snapshot)
  return {start: document.positionAt(from), end: document.positionAt(to)}
}

export function offsetIn(snapshot: Snapshot, position: Position): number {
  if (!Number.isInteger(position?.line) || !Number.isInteger(position.character))
    throw new TypeError('A position needs a `line` and a `character`.')
  return documentOf(snapshot).offsetAt(position)
}
