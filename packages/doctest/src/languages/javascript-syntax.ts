import {type AnyNode, type Comment, type Pattern, type Program, parse} from 'acorn'
import {Lines} from 'mdast-util-emdd/internal/lines'
import {isTypeScript} from './languages.js'
import {withoutTypes} from './typescript.js'

/** Parsed JavaScript, with the changes that are to be made to it. None moves a line. */
export class Syntax {
  readonly code: string
  readonly program: Program
  readonly comments: Comment[] = []
  readonly #lines: Lines
  readonly #firstLine: number
  readonly #edits: Array<{start: number; end: number; text: string; rank?: number[]}> = []

  /** Throws an error with a `loc`. */
  constructor(written: string, lang: string, firstLine: number) {
    const code = isTypeScript(lang) ? withoutTypes(written) : written
    // At a prompt, braces are an object before they are a block.
    const asObject = /^\s*\{/.test(code) ? this.#attempt(`(${code}\n)`) : undefined
    this.code = asObject ? `(${code}\n)` : code.replace(/^#!/, '//')
    this.program = asObject ?? this.#parse(this.code)
    this.#lines = new Lines(this.code)
    this.#firstLine = firstLine
  }

  lineAt(offset: number): number {
    return this.#firstLine + this.#lines.pointAt(offset).line - 1
  }

  /** Texts that are inserted at one place stand in the order in which they were. */
  insert(offset: number, text: string): void {
    this.#edits.push({start: offset, end: offset, text})
  }

  /** Wrappings nest as their nodes do, in whatever order they are made. */
  wrap({start, end, type}: AnyNode, before: string, after: string): void {
    const size = end - start + (/Statement$|Declaration$/.test(type) ? 0.5 : 0)
    const order = this.#edits.length
    this.#edits.push(
      {start, end: start, text: before, rank: [1, -size, order]},
      {start: end, end, text: after, rank: [-1, size, -order]}
    )
  }

  replace(start: number, end: number, text: string): void {
    this.#edits.push({start, end, text: text + this.code.slice(start, end).replace(/[^\n]/g, '')})
  }

  /** Make plain statements of exports, which a function cannot hold. */
  dropExports(): void {
    for (const node of this.program.body) {
      if (!node.type.startsWith('Export')) continue
      const declaration = 'declaration' in node ? node.declaration : undefined
      const isValue =
        declaration &&
        node.type === 'ExportDefaultDeclaration' &&
        !('id' in declaration && declaration.id)
      this.replace(node.start, declaration?.start ?? node.end, isValue ? ';({}).default = ' : ';')
    }
  }

  toString(): string {
    let text = ''
    let done = 0

    for (const edit of this.#edits.toSorted(
      (a, b) => a.start - b.start || a.end - b.end || byRank(a.rank, b.rank)
    )) {
      if (edit.start < done) continue
      text += this.code.slice(done, edit.start) + edit.text
      done = edit.end
    }

    return text + this.code.slice(done)
  }

  #attempt(code: string): Program | undefined {
    try {
      return this.#parse(code)
    } catch {
      this.comments.length = 0
      return undefined
    }
  }

  #parse(code: string): Program {
    return parse(code, {
      ecmaVersion: 'latest',
      allowAwaitOutsideFunction: true,
      allowImportExportEverywhere: true,
      allowReturnOutsideFunction: true,
      onComment: this.comments
    })
  }
}

function byRank(a = [0], b = [0]): number {
  return a.map((it, index) => it - (b[index] ?? 0)).find(Boolean) ?? 0
}

/** The variables that a statement declares. */
export function namesDeclaredBy(node: AnyNode | null | undefined): string[] {
  if (!node) return []
  if ('declaration' in node) return namesDeclaredBy(node.declaration)
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({id}) => namesIn(id))
  return (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id
    ? [node.id.name]
    : []
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'ObjectPattern':
      return pattern.properties.flatMap((it) => namesIn(it.type === 'Property' ? it.value : it))
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    default:
      return []
  }
}
