import type {AnyNode} from 'acorn'
import {full} from 'acorn-walk'
import type {Example} from '../../example.js'
import {type Claim, type Comment, readClaims} from '../claims.js'
import type {Syntax} from './syntax.js'

/** The code that a comment is about. */
export interface Subject {
  statement: AnyNode | undefined
  /** The expression whose value it has, if it has one. */
  value: AnyNode | undefined
}

export function lineCommentsOf(syntax: Syntax): Comment[] {
  const {code, comments} = syntax

  return comments
    .filter(({type}) => type === 'Line')
    .map(({start, end}) => ({
      start,
      text: code.slice(start, end),
      line: syntax.lineAt(start),
      isAlone: code.slice(code.lastIndexOf('\n', start) + 1, start).trim() === ''
    }))
}

/** An example's claims, each with its subject. Throws for one that has none. */
export function claimsOf(syntax: Syntax, example: Example): Array<Claim & Subject> {
  return readClaims(lineCommentsOf(syntax), '//', example).flatMap((claim) => {
    const {kind, comment} = claim
    const subject = subjectBefore(comment, syntax)
    const isJustBelow =
      subject?.statement && syntax.lineAt(subject.statement.end) >= comment.line - 1
    // Any other is prose about the code that follows.
    if (kind === 'throws') return isJustBelow ? {...claim, ...subject} : []
    if (subject) return {...claim, ...subject}
    const loc = {line: comment.line - example.codeLine + 1}
    throw Object.assign(new SyntaxError('This `// =>` follows no statement and no call'), {loc})
  })
}

export function subjectBefore(
  {start}: Comment,
  {code, comments, program}: Syntax
): Subject | undefined {
  let end = code.slice(0, start).trimEnd().length

  for (const it of comments.toReversed())
    if (it.start < end && end <= it.end) end = code.slice(0, it.start).trimEnd().length

  // Without semicolons, the one that guards the next line ends this statement.
  const guard = /(?:\s|\/\/.*\n)*;/y
  guard.lastIndex = end
  const ends = [end - Number(code[end - 1] === ','), guard.test(code) ? guard.lastIndex : end]
  const outer = program.body.find((node) => node.start < end && end <= node.end)
  const endingHere: AnyNode[] = []
  if (outer && expressionOf(outer) && ends.includes(outer.end)) endingHere.push(outer)
  else if (outer) full(outer, (node) => void (ends.includes(node.end) && endingHere.push(node)))

  // Inner nodes come first.
  const statement =
    endingHere.find(expressionOf) ??
    endingHere.findLast(({type}) => /(?<!Block|Empty)Statement$/.test(type))
  const value = statement
    ? expressionOf(statement)
    : endingHere.findLast(({type}) => type === 'CallExpression')
  return statement || value ? {statement, value} : undefined
}

function expressionOf(node: AnyNode): AnyNode | undefined {
  if (node.type === 'ExpressionStatement') return node.expression
  if (node.type === 'ReturnStatement') return node.argument ?? undefined
  return node.type === 'VariableDeclaration'
    ? (node.declarations.at(-1)?.init ?? undefined)
    : undefined
}
