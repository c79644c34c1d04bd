import {isRecord} from '@emdd/util/values'
import {type AnyNode, getLineInfo, type Program} from 'acorn'
import {runtime} from '#runtime'
import type {Script, StaticImport} from '../../state/scripts.js'
import {parserWithin} from './parser.js'
import {readImport} from './read-import.js'

// As long as `import`, so that no column moves.
const importer = '$mport'
let count = 0

const Parser = parserWithin(2000, (offset, source) => {
  const reason = 'This code is nested or chained too deeply. Give parts of it names'
  throw Object.assign(new SyntaxError(reason), {loc: getLineInfo(source, offset)})
})

/** Compile the body of a function. Throws a `SyntaxError` with acorn's `loc`. */
export function compile(code: string, scope: string[]): Script {
  const id = `emdd-script-${++count}`

  // Most code needs no rewriting, and then acorn is asked only to place a syntax error.
  const needsRewrite = /\b(?:await|export|import)\b/.test(code)
  const {body, imports, isAsync} = needsRewrite
    ? rewrite(code, parseBody(code))
    : {body: code, imports: [], isAsync: false}
  const names = [
    ...scope,
    ...imports.flatMap(({bindings}) => bindings.map(({local}) => local)),
    importer
  ]
  // The code is an inner function, so it may declare the scope's names again. Parentheses make the
  // engine compile it now, and not a second time when it is called.
  const source = `return (${isAsync ? 'async ' : ''}function () {\n${body}\n})`

  try {
    const instantiate = runtime.compileFunction(source, names, id) as Script['instantiate']
    return {id, imports, instantiate, mayImport: needsRewrite}
  } catch (error) {
    parseBody(code)
    throw error
  }
}

/** The parts of a function's body, for another engine to compile. Throws as `compile` does. */
export function prepare(code: string) {
  return {...rewrite(code, parseBody(code)), id: `emdd-script-${++count}`, importer}
}

function parseBody(code: string): Program {
  return Parser.parse(code, {
    ecmaVersion: 'latest',
    locations: true,
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
    allowReturnOutsideFunction: true
  })
}

/** Take imports out of the code: a function cannot hold them, or resolves them from the wrong place. */
function rewrite(code: string, program: Program) {
  const imports: StaticImport[] = []
  const edits: Array<{start: number; text: string}> = []
  let isAsync = false

  // Acorn reads a chain of members or calls in a loop, so its tree may be too deep to recurse on.
  const left: Array<{node: AnyNode; parent?: AnyNode; inFunction: boolean}> = [
    {node: program, inFunction: false}
  ]

  for (let next = left.pop(); next; next = left.pop()) {
    const {node, parent, inFunction} = next

    if (node.type === 'ImportDeclaration') {
      if (parent !== program) refuse(node, 'An `import` statement must be at the top level')
      imports.push(readImport(node))
      const blank = code.slice(node.start + 1, node.end).replace(/[^\n]/g, ' ')
      edits.push({start: node.start, text: `;${blank}`})
    } else if (node.type.startsWith('Export')) {
      refuse(node, 'This code is the body of a function: use `return` or `context`, not `export`')
    } else if (
      node.type === 'ImportExpression' ||
      (node.type === 'MetaProperty' && node.meta.name === 'import')
    ) {
      edits.push({start: node.start, text: importer})
    }

    isAsync ||= !inFunction && waits(node)

    for (const child of Object.values(node).flat().filter(isNode).reverse())
      left.push({
        node: child,
        parent: node,
        inFunction: inFunction || node.type.includes('Function')
      })
  }

  let body = code
  for (const {start, text} of edits)
    body = body.slice(0, start) + text + body.slice(start + text.length)
  return {body, imports, isAsync}
}

function isNode(value: unknown): value is AnyNode {
  return isRecord(value) && typeof value.type === 'string'
}

function waits(node: AnyNode): boolean {
  return node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)
}

function refuse(node: AnyNode, reason: string): never {
  throw Object.assign(new SyntaxError(reason), {loc: node.loc?.start})
}
