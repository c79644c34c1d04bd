// The JavaScript of an MDX page. None of it is run: what is a literal is read from its tree.

import type {Node, Program} from 'estree'

export interface Scripts {
  /** By the name that the page has for it. */
  imports: Map<string, {from: string; name: string}>
  constants: Record<string, unknown>
}

const asset = /\.(?:avif|gif|jpe?g|mp3|mp4|pdf|png|svg|webm|webp|zip)$/i

export const unreadable = Symbol('unreadable')

/** Gives whether all of it is accounted for. A component that is not known gets its warning where it is used. */
export function readScript({body}: Program, scripts: Scripts): boolean {
  let isRead = true

  for (const statement of body) {
    if (statement.type === 'ImportDeclaration') {
      const from = String(statement.source.value)
      isRead &&= statement.specifiers.length > 0

      for (const it of statement.specifiers) {
        const isNamed = it.type === 'ImportSpecifier' && it.imported.type === 'Identifier'
        scripts.imports.set(it.local.name, {
          from,
          name: isNamed ? Reflect.get(it.imported, 'name') : it.local.name
        })
      }
    } else if (
      statement.type === 'ExportNamedDeclaration' &&
      statement.declaration?.type === 'VariableDeclaration'
    ) {
      for (const {id, init} of statement.declaration.declarations) {
        const value = init ? literalOf(init, scripts) : unreadable
        if (id.type === 'Identifier' && value !== unreadable) scripts.constants[id.name] = value
        else isRead = false
      }
    } else isRead = false
  }

  return isRead
}

/** The value of what needs no code, or `unreadable`. An image that is imported or required is its path. */
export function literalOf(node: Node, scripts: Scripts): unknown {
  const all = (nodes: Array<Node | null>) => {
    const values = nodes.map((it) => (it ? literalOf(it, scripts) : unreadable))
    return values.includes(unreadable) ? undefined : values
  }

  switch (node.type) {
    case 'Literal':
      return 'regex' in node ? unreadable : node.value
    case 'TemplateLiteral': {
      const values = all(node.expressions)
      return values
        ? node.quasis.map((it, at) => `${it.value.cooked}${values[at] ?? ''}`).join('')
        : unreadable
    }
    case 'ArrayExpression':
      return all(node.elements) ?? unreadable
    case 'ObjectExpression': {
      const members = node.properties.flatMap((it) =>
        it.type === 'Property' && !it.computed ? it : []
      )
      const values = members.length === node.properties.length && all(members.map((it) => it.value))
      const keyOf = ({key}: (typeof members)[number]) =>
        'name' in key ? key.name : literalOf(key, scripts)
      return values
        ? Object.fromEntries(members.map((it, at) => [keyOf(it), values[at]]))
        : unreadable
    }
    case 'Identifier': {
      if (Object.hasOwn(scripts.constants, node.name)) return scripts.constants[node.name]
      const {from = ''} = scripts.imports.get(node.name) ?? {}
      return asset.test(from) ? from : unreadable
    }
    case 'MemberExpression': {
      const path =
        /^(?:default|src)$/.test(Reflect.get(node.property, 'name')) &&
        literalOf(node.object, scripts)
      return typeof path === 'string' && asset.test(path) ? path : unreadable
    }
    case 'CallExpression': {
      const [path] = all(node.arguments) ?? []
      const name = Reflect.get(node.callee, 'name')
      if (typeof path !== 'string') return unreadable
      if (name === 'useBaseUrl') return path.replace(/^(?![a-z]+:|\/)/, '/')
      return name === 'require' && asset.test(path) ? path : unreadable
    }
    default:
      return unreadable
  }
}
