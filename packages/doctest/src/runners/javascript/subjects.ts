import type {AnyNode, CallExpression} from 'acorn'
import {full} from 'acorn-walk'
import {type Claim, type Comment, readClaims} from '../../claims/claims.js'
import type {Example, Expected} from '../../examples/example.js'
import type {Syntax} from '../../languages/javascript-syntax.js'
import {isTypeScript} from '../../languages/languages.js'
import {leadIn} from './leads.js'

/** The code that a comment is about. */
export interface Subject {
  statement: AnyNode | undefined
  /** The expression whose value it has, if it has one. */
  value: AnyNode | undefined
}

/** Line comments, and block comments that end their line. */
export function commentsOf(syntax: Syntax): Comment[] {
  const {code, comments} = syntax

  return comments.flatMap(({type, start, end}) => {
    const isBlock = type === 'Block'
    const text = code.slice(start, isBlock ? end - 2 : end)
    if (
      isBlock &&
      ((text.startsWith('/**') && !/^\/\*\*[\s*]*(?:[-=]+>|→)/.test(text)) ||
        /^.*\w/.test(code.slice(end, end + 80)))
    )
      return []
    return {
      start,
      text: isBlock ? text.replace(/^\/\*\*/, '/*').replace(/\n[ \t]*\*(?= |$)/gm, '\n') : text,
      line: syntax.lineAt(start),
      isAlone: code.slice(code.lastIndexOf('\n', start) + 1, start).trim() === '',
      isBlock
    }
  })
}

/** An example's claims, each with its subject. Throws for an arrow that has none. */
export function claimsOf(syntax: Syntax, example: Example): Array<Claim & Subject> {
  const isTyped = isTypeScript(example.lang)
  const lines = syntax.code.split('\n')
  const all = readClaims(commentsOf(syntax), '//', example, (body, it) => leadIn(body, it, isTyped))

  const claims = all.flatMap((claim): Array<Claim & Subject> => {
    const {kind, comment, form} = claim
    const subject = subjectBefore(comment, syntax)
    const node = subject?.statement ?? (form === 'arrow' ? undefined : subject?.value)
    const isJustBelow = node && syntax.lineAt(node.end) >= comment.line - 1
    // Any other is prose about the code that follows.
    if (kind === 'throws' && !isJustBelow) return []
    if (subject && describesCalls(claim, subject))
      return [{...claim, ...subject, form: 'lead', isOptional: true}]
    if (isRejection(claim) && !canAwait(subject, syntax)) return []

    if (form === 'arrow') {
      if (subject) return [{...claim, ...subject}]
      const loc = {line: comment.line - example.codeLine + 1}
      throw Object.assign(new SyntaxError('This `// =>` follows no statement and no call'), {loc})
    }

    const at = comment.line - example.codeLine
    const length = comment.isBlock ? comment.text.split('\n').length : claim.expected.lineCount
    const isAboveCode = comment.isAlone && Boolean(lines[at + length + claim.below.length]?.trim())
    if (!subject || (form === 'bare' && !subject.value)) return []
    if (!isJustBelow && (form === 'bare' || claim.catches || isAboveCode)) return []
    const isOptional = claim.isOptional || (isAboveCode && headsItsCode(lines, at, subject))
    return [{...claim, ...subject, isOptional}]
  })

  return claims.flatMap((claim) => [...partsOf(claim, claims, syntax), claim])
}

/** Beside a function that is only being defined, `throws` says what its calls do. */
function describesCalls({kind}: Claim, {value}: Subject): boolean {
  return kind === 'throws' && /Function|Class/.test(value?.type ?? '')
}

export function isRejection({lead}: Claim): boolean {
  return /reject/i.test(lead)
}

function canAwait(subject: Subject | undefined, {program}: Syntax): boolean {
  const {statement, value} = subject ?? {}
  const isOutermost = program.body.some((it) => it === statement)
  return (
    value?.type === 'AwaitExpression' || (isOutermost && statement?.type === 'ExpressionStatement')
  )
}

/** Between two lines of code, a comment is about the second if the paragraph is written that way. */
function headsItsCode(lines: string[], at: number, {statement}: Subject): boolean {
  const isComment = (line = '') => /^\s*\/[/*]/.test(line)
  const first = lines.findLastIndex((line, index) => index < at && !line.trim()) + 1
  const gap = lines.findIndex((line, index) => index > at && !line.trim())
  const last = lines[(gap === -1 ? lines.length : gap) - 1] ?? ''
  if (/\/\/|\*\//.test(last)) return false
  return isComment(lines[first]) || statement?.type === 'VariableDeclaration'
}

/** Comments that are stacked below as many statements, each with its own. */
function partsOf(
  claim: Claim & Subject,
  claims: Array<Claim & Subject>,
  {program}: Syntax
): Array<Claim & Subject> {
  const {lines, statement, comment} = claim
  if (lines.length < 2 || !comment.isAlone || claim.catches) return []
  let siblings: AnyNode[] = []

  full(program, (node) => {
    const body: unknown = 'body' in node ? node.body : undefined
    if (Array.isArray(body) && body.includes(statement)) siblings = body
  })

  const end = siblings.indexOf(statement as AnyNode) + 1
  const own = siblings.slice(Math.max(0, end - lines.length), end)
  const isFree = (node: AnyNode) =>
    node.type === 'ExpressionStatement' &&
    isConsoleCall(node.expression) === isConsoleCall(claim.value) &&
    claims.every((it) => it === claim || it.statement !== node || it.form === 'bare')
  if (own.length < lines.length || !own.every(isFree)) return []

  return own.map((node, index) => ({
    ...claim,
    expected: lines[index] as Expected,
    lines: [],
    below: [],
    note: '',
    partOf: comment,
    statement: node,
    value: expressionOf(node)
  }))
}

export function isConsoleCall(node: AnyNode | undefined): node is CallExpression {
  const callee = node?.type === 'CallExpression' ? node.callee : undefined
  return (
    callee?.type === 'MemberExpression' &&
    callee.object.type === 'Identifier' &&
    callee.object.name === 'console'
  )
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
