import {isRecord} from '@emdd/util/values'
import type {AnyNode} from 'acorn'
import {full} from 'acorn-walk'
import jsTokens from 'js-tokens'
import {readImport} from 'remark-emdd/internal/read-import'
import type {Claim} from '../../claims/claims.js'
import type {Example} from '../../examples/example.js'
import {takeDirective} from '../../examples/flags.js'
import {reasonOf} from '../../examples/result.js'
import {namesDeclaredBy, Syntax} from '../../languages/javascript-syntax.js'
import {isTypeScript} from '../../languages/languages.js'
import type {Import, Piece, Request} from './request.js'
import {claimsOf, commentsOf, type Subject, subjectBefore} from './subjects.js'
import {watch} from './watch.js'

export interface Compiled extends Pick<Request, 'pieces' | 'claims'> {
  written: Claim[]
}

/** A README may declare a name twice in one fence, which only `var` allows. */
export function compileLeniently(example: Example): Compiled {
  const strict = compile(example)
  if (!clashIn(strict)) return strict
  const {code} = example
  const keywords = new Set<number>()
  let at = 0

  // By tokens, so that the text of a template stays as it is.
  for (const {type, value} of jsTokens(code)) {
    if (type === 'IdentifierName') keywords.add(at)
    at += value.length
  }

  const lines = code
    .replace(/^(?:const|let)(?= )/gm, (it, index) => (keywords.has(index) ? 'var' : it))
    .split('\n')

  // It may also show several ways to import one thing, of which the first will do.
  for (;;) {
    const lenient = compile({...example, code: lines.join('\n')})
    const at = (clashIn(lenient) ?? 0) - example.codeLine
    if (!/^(?:import .* from ['"]|var .*= *require\()/.test(lines[at] ?? '')) return lenient
    lines[at] = ''
  }
}

/** The line that declares a name again. */
function clashIn({pieces}: Compiled): number | undefined {
  const {message, line} = pieces[0]?.syntaxError ?? {}
  return message?.includes('already been declared') ? line : undefined
}

/** The code talks to the evaluator through `$emdd`, which is a `Probe`. */
export function compile(example: Example): Compiled {
  const {steps, lang, code, codeLine} = example
  let written: Array<Claim & Subject> = []
  let claims: Request['claims'] = []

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
      const watched = written.map((it, index) => watch(it, index, syntax))
      claims = watched.map((it) => it.claim)
      return new Set([...dropSkipped(syntax), ...watched.flatMap((it) => it.hidden)])
    })
  ]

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

function dropSkipped(syntax: Syntax): AnyNode[] {
  return (syntax.code.includes('doctest:') ? commentsOf(syntax) : []).flatMap((comment) => {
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
