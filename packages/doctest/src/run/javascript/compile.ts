import {isRecord} from '@emdd/values'
import type {AnyNode} from 'acorn'
import {full} from 'acorn-walk'
import {readImport} from 'remark-emdd/internal'
import {takeDirective} from '../../compare/flags.js'
import type {Example} from '../../example.js'
import {isTypeScript} from '../../languages.js'
import {reasonOf} from '../../result.js'
import type {Claim} from '../claims.js'
import {literalIn} from './literal.js'
import type {Import, Piece, Request} from './request.js'
import {claimsOf, lineCommentsOf, type Subject, subjectBefore} from './subjects.js'
import {namesDeclaredBy, Syntax} from './syntax.js'

export interface Compiled extends Pick<Request, 'pieces' | 'claims'> {
  written: Claim[]
}

const compiled = new WeakMap<Example, Compiled>()

/** The code talks to the evaluator through `$emdd`, which is a `Probe`. */
export function compile(example: Example): Compiled {
  const result = compiled.get(example) ?? compileAnew(example)
  compiled.set(example, result)
  return result
}

function compileAnew(example: Example): Compiled {
  const {steps, lang, code, codeLine} = example
  let written: Array<Claim & Subject> = []

  function pieceOf(
    source: string,
    line: number,
    instrument: (syntax: Syntax) => Set<AnyNode>
  ): Piece {
    const piece = {line, body: '', imports: [], mayLoop: /\b(?:while|for)\b/.test(source)}

    try {
      const syntax = new Syntax(source, lang, line)
      for (const node of syntax.program.body)
        syntax.insert(node.start, `;$emdd.line=${syntax.lineAt(node.start)};`)
      const leftOut = instrument(syntax)
      const imports = takeImports(syntax, isTypeScript(lang))
      const names = syntax.program.body.filter((it) => !leftOut.has(it)).flatMap(namesDeclaredBy)
      return {
        ...piece,
        imports,
        names,
        isStrict: !steps && isStrict(syntax, lang),
        body: String(syntax)
      }
    } catch (error) {
      const within = isRecord(error) && isRecord(error.loc) ? Number(error.loc.line) : 1
      return {
        ...piece,
        syntaxError: {
          message: reasonOf(error).replace(/ \(\d+:\d+\)$/, ''),
          line: line + within - 1
        }
      }
    }
  }

  const pieces = steps?.flatMap((it, index) => {
    const step = {index, isQuiet: false}
    const instrument = (syntax: Syntax) => returnLast(syntax, step)
    return it.expected.flags?.SKIP ? [] : {...pieceOf(it.code, it.line, instrument), step}
  }) ?? [
    pieceOf(code, codeLine, (syntax) => {
      written = claimsOf(syntax, example).filter((it) => !it.expected.flags?.SKIP)
      return new Set([
        ...dropSkipped(syntax),
        ...[...written.entries()].reverse().flatMap(([index, it]) => watch(it, index, syntax))
      ])
    })
  ]

  const claims = written.map(({expected, value}) => ({
    literal: literalIn(expected.text),
    isPrinting: isConsoleCall(value)
  }))
  return {pieces, claims, written}
}

function isStrict({program}: Syntax, lang: string): boolean {
  const isModule = ({type}: AnyNode) => /^(?:Import|Export)/.test(type)
  const [first] = program.body
  return (
    lang === 'mjs' ||
    isTypeScript(lang) ||
    program.body.some(isModule) ||
    (first?.type === 'ExpressionStatement' && first.directive === 'use strict')
  )
}

function isConsoleCall(node: AnyNode | undefined): boolean {
  const callee = node?.type === 'CallExpression' ? node.callee : undefined
  return (
    callee?.type === 'MemberExpression' &&
    callee.object.type === 'Identifier' &&
    callee.object.name === 'console'
  )
}

/** In an array, so that a promise is shown and not waited for. */
function returnLast(syntax: Syntax, step: {isQuiet: boolean}): Set<AnyNode> {
  const last = syntax.program.body.at(-1)

  if (last?.type === 'ExpressionStatement') {
    step.isQuiet = last.expression.type === 'AssignmentExpression'
    syntax.insert(last.start, 'return [(')
    syntax.insert(last.end - Number(syntax.code[last.end - 1] === ';'), ')]')
  }

  return new Set()
}

/** Call it for outer claims first. Gives the statement if its variables no longer reach the top level. */
function watch(
  {statement, value, catches}: Claim & Subject,
  index: number,
  syntax: Syntax
): AnyNode[] {
  const isWrapped = statement && (catches || !value)
  if (isWrapped) syntax.insert(statement.start, `{const $mark=$emdd.mark();try{`)

  if (
    value &&
    isConsoleCall(value) &&
    value.type === 'CallExpression' &&
    value.arguments.length === 1
  ) {
    const [only] = value.arguments as [AnyNode]
    syntax.insert(value.start, `$emdd.saw(${index},$emdd.mark(),`)
    if (only.type !== 'SpreadElement') syntax.insert(only.start, '$emdd.logs((')
    if (only.type !== 'SpreadElement') syntax.insert(only.end, '))')
    syntax.insert(value.end, ')')
  } else if (value) {
    // What the handler prints comes only once the promise has settled.
    const isChain =
      /\.then\(\s*console\./.test(syntax.code.slice(value.start, value.end)) &&
      syntax.program.body.some((it) => it === statement)
    syntax.insert(value.start, `$emdd.saw(${index},$emdd.mark(),${isChain ? 'await' : ''}(`)
    syntax.insert(value.end, '))')
  }

  if (!isWrapped) return []
  const after = value ? '' : `;$emdd.ran(${index},$mark)`
  syntax.insert(
    statement.end,
    `${after}}catch($error){${catches ? `$emdd.threw(${index},$mark,$error)` : 'throw $error'}}}`
  )
  return [statement]
}

function dropSkipped(syntax: Syntax): AnyNode[] {
  return (syntax.code.includes('doctest:') ? lineCommentsOf(syntax) : []).flatMap((comment) => {
    const {rest, flags} = takeDirective(comment.text)
    const statement =
      flags?.SKIP && (rest || !comment.isAlone)
        ? subjectBefore(comment, syntax)?.statement
        : undefined
    if (statement) syntax.replace(statement.start, statement.end, ';')
    return statement ?? []
  })
}

function takeImports(syntax: Syntax, mayBeTypes: boolean): Import[] {
  if (!/\b(?:import|export)\b/.test(syntax.code)) return []
  syntax.dropExports()

  full(syntax.program, (node) => {
    if (node.type === 'ImportExpression')
      syntax.replace(node.start, node.start + 'import'.length, '$emdd.import')
    else if (node.type === 'MetaProperty' && node.meta.name === 'import')
      syntax.replace(node.start, node.end, '$emdd.meta')
  })

  return syntax.program.body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return []
    syntax.replace(node.start, node.end, '')
    return {...readImport(node), mayBeTypes, line: syntax.lineAt(node.start)}
  })
}
