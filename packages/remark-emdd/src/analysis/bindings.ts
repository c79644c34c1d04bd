import {type CallHead, holds} from './heads.js'
import type {Declaration, Names, Use} from './name-types.js'

export interface Place<File, Name = Declaration | Use> {
  file: File
  name: Name
}

/** A name as it is written somewhere, and what it stands for. Without a declaration, it is a global. */
export interface Binding<File> extends Place<File> {
  declaration: Place<File, Declaration> | undefined
}

/** The variables that are visible at an offset, the innermost last. A template's body sees only its own. */
export function variablesAt({heads, declarations}: Names, offset: number): Declaration[] {
  const template = templateAt(heads, offset)
  return declarations.filter((it) => isVisible(it, offset, template))
}

export function templateAt(heads: CallHead[], offset: number): CallHead | undefined {
  return heads.findLast(
    ({builtin, inside}) => builtin === 'template' && inside.from < offset && offset < inside.to
  )
}

function isVisible(
  {kind, visible, from}: Declaration,
  offset: number,
  template: CallHead | undefined
): boolean {
  return kind === 'variable' && holds(visible, offset) && from >= (template?.from ?? 0)
}

/**
 * The names in a document and in all that it includes. `open` gives the same file for the same part each time.
 * `shared` are the files whose templates the document has without including them.
 */
export function bindingsOf<File extends {names: Names}>(
  root: File,
  open: (include: CallHead, from: File) => File | undefined,
  shared: File[] = []
): {files: File[]; bindings: Array<Binding<File>>} {
  const bindings: Array<Binding<File>> = []
  const undeclared = new Map<File, Set<Place<File, Use>>>()

  /** The uses in a file and below it that are left for its includer to declare. */
  function bindWithin(file: File): Set<Place<File, Use>> {
    const known = undeclared.get(file)
    if (known) return new Set(known)
    const left = new Set<Place<File, Use>>()
    undeclared.set(file, left)
    const {heads, declarations, uses} = file.names
    const templates = heads.filter(({builtin}) => builtin === 'template')
    const byName = new Map<string, Declaration[]>()
    for (const it of declarations) byName.get(it.text)?.push(it) ?? byName.set(it.text, [it])

    function bind(use: Place<File, Use>, offset: number, include?: CallHead): void {
      const template = templateAt(templates, offset)
      const name = byName
        .get(use.name.text)
        ?.findLast((it) => it.head === include || isVisible(it, offset, template))
      if (name || template) bindings.push({...use, declaration: name && {file, name}})
      else left.add(use)
    }

    for (const name of uses)
      if (name.kind === 'variable' && !name.template) bind({file, name}, name.from)

    for (const head of heads) {
      const part = head.builtin === 'include' ? open(head, file) : undefined
      for (const use of part ? bindWithin(part) : []) bind(use, head.from, head)
    }

    return left
  }

  for (const use of bindWithin(root)) bindings.push({...use, declaration: undefined})
  const files = [...undeclared.keys()]
  return {
    files,
    bindings: [
      ...declaredIn(files).map((it) => ({...it, declaration: it})),
      ...bindings,
      ...bindTemplates(files, shared)
    ]
  }
}

function declaredIn<File extends {names: Names}>(files: File[]): Array<Place<File, Declaration>> {
  return files.flatMap((file) => file.names.declarations.map((name) => ({file, name})))
}

/** The names of templates, and of the values that are given to them. */
function bindTemplates<File extends {names: Names}>(
  files: File[],
  shared: File[]
): Array<Binding<File>> {
  const all = declaredIn([...shared, ...files]).filter(({name}) => name.head.builtin === 'template')
  const templates = new Map(
    all.flatMap((it) => (it.name.kind === 'template' ? [[it.name.text, it] as const] : []))
  )

  return files.flatMap((file) =>
    file.names.uses.flatMap((name) => {
      if (name.kind === 'template') return {file, name, declaration: templates.get(name.text)}
      if (!name.template) return []
      const head = templates.get(name.template)?.name.head
      const isMeant = (it: Declaration) =>
        it.head === head && it.kind === 'variable' && it.text === name.text
      return {file, name, declaration: all.find((it) => isMeant(it.name))}
    })
  )
}
