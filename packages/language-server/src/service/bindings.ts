import {
  type Binding as AnyBinding,
  type Place as AnyPlace,
  argumentOf,
  bindingsOf as bind,
  type Declaration,
  type Head,
  type Use
} from 'remark-emdd/internal'
import type {Snapshot} from './snapshot.js'

export type Place<Name = Declaration | Use> = AnyPlace<Snapshot, Name>
export type Binding = AnyBinding<Snapshot>

/** The names in a document and in all that it includes. */
export async function bindingsOf(root: Snapshot): Promise<Binding[]> {
  const {files} = root.language
  const opened = new Map([[root.path, root]])

  function open(include: Head, {path}: Snapshot): Snapshot | undefined {
    const src = argumentOf(include, 'as')?.text === 'code' ? undefined : argumentOf(include, 'src')
    const part = src && path ? files?.open(src.text, path) : undefined
    if (part && !opened.has(part.path)) opened.set(part.path, part)
    return part && opened.get(part.path)
  }

  const {bindings} = bind(root, open)
  if (bindings.every((it) => it.declaration || it.name.kind !== 'template')) return bindings
  // A site or a plugin takes templates from other files.
  const paths = new Set((await root.check()).templates.map(({path}) => path))
  const shared = [...paths].flatMap((path) => (path && files?.open(path, '')) || [])
  return bind(root, open, shared).bindings
}

export function keyOf({file, name}: Place): string {
  return `${file.path}:${name.from}`
}

/** What a binding stands for, as a string that others of that thing have too. */
export function targetOf({declaration, name}: Binding): string {
  return declaration
    ? keyOf(declaration)
    : `${name.kind} ${'template' in name ? name.template : ''} ${name.text}`
}
