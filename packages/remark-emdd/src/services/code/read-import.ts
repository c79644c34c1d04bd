// Also an entry of its own, for a process that has no need to load the rest.

import type {AnyNode, ImportDeclaration} from 'acorn'
import type {StaticImport} from '../../state/scripts.js'

export function readImport({source, specifiers, attributes, loc}: ImportDeclaration): StaticImport {
  const nameOf = (node: AnyNode) =>
    String('name' in node ? node.name : 'value' in node && node.value)

  return {
    specifier: String(source.value),
    attributes: Object.fromEntries(attributes.map(({key, value}) => [nameOf(key), nameOf(value)])),
    start: {line: loc?.start.line ?? 1, column: (loc?.start.column ?? 0) + 1},
    bindings: specifiers.map((it) => ({
      local: it.local.name,
      imported:
        it.type === 'ImportSpecifier'
          ? nameOf(it.imported)
          : it.type === 'ImportDefaultSpecifier'
            ? 'default'
            : undefined
    }))
  }
}
