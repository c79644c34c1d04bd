import {lastAtOrBefore} from 'mdast-util-emdd/internal'

/** The value of what only a run would give, in a check, and of a variable whose call failed. */
export const unknown = Symbol('unknown')

export interface Variable {
  read(): unknown
  /** What keeps the spelling of its value. Without it, that is the `args` of the frame. */
  holder?: object
  /** `local` ones hide a template's values. Only they and the `option`'s are a user's own declarations. */
  kind: 'local' | 'option' | 'other'
}

/** The variables that are visible at some place. A scope never changes, so a call can keep its own. */
export interface Scope {
  readonly parent: Scope | undefined
  own(name: string): Variable | undefined
  ownNames(): Iterable<string>
  readonly declared?: {all: Declarations; count: number}
}

/** One declaration after another shares this, so that many make no long chain. */
interface Declarations {
  byName: Map<string, Array<{order: number; variable: Variable}>>
  count: number
}

export function findVariable(innermost: Scope, name: string): Variable | undefined {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    const variable = scope.own(name)
    if (variable) return variable
  }

  return undefined
}

/** Each visible variable, from the inside out. A name comes again for each one that it hides. */
export function* variablesIn(innermost: Scope): Generator<[string, Variable]> {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    for (const name of scope.ownNames()) {
      const variable = scope.own(name)
      if (variable) yield [name, variable]
    }
  }
}

export function withValues(
  parent: Scope | undefined,
  values: Readonly<Record<string, unknown>>,
  kind: Variable['kind']
): Scope {
  return {
    parent,
    own: (name) =>
      Object.hasOwn(values, name) ? {kind, holder: values, read: () => values[name]} : undefined,
    ownNames: () => Object.keys(values)
  }
}

export function withArguments(
  parent: Scope,
  names: ReadonlyMap<string, unknown>,
  read: (name: string) => unknown
): Scope {
  return {
    parent,
    own: (name) => (names.has(name) ? {kind: 'other', read: () => read(name)} : undefined),
    ownNames: () => names.keys()
  }
}

export function withDeclared(
  outer: Scope,
  values: ReadonlyMap<string, unknown>,
  read: (name: string) => unknown
): Scope {
  const shared = outer.declared?.count === outer.declared?.all.count ? outer.declared : undefined
  const all: Declarations = shared?.all ?? {byName: new Map(), count: 0}
  const count = ++all.count

  for (const name of values.keys()) {
    const earlier = all.byName.get(name) ?? []
    earlier.push({order: count, variable: {kind: 'local', holder: values, read: () => read(name)}})
    all.byName.set(name, earlier)
  }

  return {
    parent: shared ? outer.parent : outer,
    declared: {all, count},
    own(name) {
      const list = all.byName.get(name)
      return list?.[lastAtOrBefore(list, count, ({order}) => order)]?.variable
    },
    *ownNames() {
      for (const [name, [first]] of all.byName) {
        // The rest are declared further down.
        if (first && first.order > count) return
        yield name
      }
    }
  }
}
