import {argumentOf} from './heads.js'
import type {Declaration, Use} from './name-types.js'
import {variablesAt} from './names.js'
import type {Snapshot} from './snapshot.js'

export interface Place<Name = Declaration | Use> {
  snapshot: Snapshot
  name: Name
}

/** A name as it is written somewhere, and what it stands for. Without a declaration, it is a global. */
export interface Binding extends Place {
  declaration: Place<Declaration> | undefined
}

/** The names in a document and in all that it includes. */
export async function bindingsOf(root: Snapshot): Promise<Binding[]> {
  const visits: Array<{snapshot: Snapshot; outer: Array<Place<Declaration>>}> = []

  function visit(
    snapshot: Snapshot,
    outer: Array<Place<Declaration>>,
    chain: Array<string | undefined>
  ): void {
    const {path, names, language} = snapshot
    if (chain.includes(path) || visits.length > 1000) return
    visits.push({snapshot, outer})

    for (const head of names.heads) {
      const src =
        head.name.text === 'include' &&
        argumentOf(head, 'as')?.text !== 'code' &&
        argumentOf(head, 'src')
      const part = src && path && language.files?.open(src.text, path)
      if (!part) continue
      const given = declaredIn(snapshot).filter(({name}) => name.head === head)
      visit(part, [...outer, ...placesAt(snapshot, head.from), ...given], [...chain, path])
    }
  }

  visit(root, [], [])
  const own = visits.flatMap(({snapshot}) => declaredIn(snapshot))
  const needsMore = visits.some(({snapshot}) =>
    snapshot.names.uses.some(
      (use) =>
        use.kind === 'template' &&
        !own.some(({name}) => name.kind === 'template' && name.text === use.text)
    )
  )
  const shared = needsMore ? await sharedWith(root) : []
  const all = [...shared, ...own]
  const templateNamed = (text: string) =>
    all.findLast(({name}) => name.kind === 'template' && name.text === text)

  function declarationOf(
    use: Use,
    {snapshot, outer}: (typeof visits)[number]
  ): Binding['declaration'] {
    if (use.kind === 'template') return templateNamed(use.text)
    const isNamed = ({name}: Place<Declaration>) =>
      name.kind === 'variable' && name.text === use.text
    if (!use.template) return [...outer, ...placesAt(snapshot, use.from)].findLast(isNamed)
    const head = templateNamed(use.template)?.name.head
    return all.find((it) => it.name.head === head && isNamed(it))
  }

  return [
    ...own.map((place) => ({...place, declaration: place})),
    ...visits.flatMap((it) =>
      it.snapshot.names.uses.map((name) => ({
        snapshot: it.snapshot,
        name,
        declaration: declarationOf(name, it)
      }))
    )
  ]
}

function declaredIn(snapshot: Snapshot): Array<Place<Declaration>> {
  return snapshot.names.declarations.map((name) => ({snapshot, name}))
}

function placesAt(snapshot: Snapshot, offset: number): Array<Place<Declaration>> {
  return variablesAt(snapshot.names, snapshot.outline, offset).map((name) => ({snapshot, name}))
}

/** What the files declare that a site or a plugin takes templates from. */
async function sharedWith(root: Snapshot): Promise<Array<Place<Declaration>>> {
  const paths = new Set((await root.check()).templates.map(({path}) => path))

  return [...paths].flatMap((path) => {
    const file = path && root.language.files?.open(path, '')
    return file ? declaredIn(file) : []
  })
}

export function keyOf({snapshot, name}: Place): string {
  return `${snapshot.path}:${name.from}`
}

/** What a binding stands for, as a string that others of that thing have too. */
export function targetOf({declaration, name}: Binding): string {
  return declaration
    ? keyOf(declaration)
    : `${name.kind} ${'template' in name ? name.template : ''} ${name.text}`
}
