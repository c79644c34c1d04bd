import {parse} from 'acorn'

export function isVariableName(name: string): boolean {
  try {
    const [statement] = parse(`let ${name}`, {ecmaVersion: 'latest', sourceType: 'module'}).body
    const id = statement?.type === 'VariableDeclaration' ? statement.declarations[0]?.id : undefined
    return id?.type === 'Identifier' && id.name === name
  } catch {
    return false
  }
}
