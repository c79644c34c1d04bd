import type {AnyNode, CallExpression} from 'acorn'
import {full} from 'acorn-walk'
import type {Claim} from '../../claims/claims.js'
import type {Syntax} from '../../languages/javascript-syntax.js'
import {expressionsIn} from './literal.js'
import type {Request} from './request.js'
import {isConsoleCall, isRejection, type Subject} from './subjects.js'

export interface Watched {
  claim: Request['claims'][number]
  /** The statement, if its variables no longer reach the top level. */
  hidden: AnyNode[]
}

/** Make the code report what happens at a claim. */
export function watch(subject: Claim & Subject, index: number, syntax: Syntax): Watched {
  const {statement, value, catches, form, expected} = subject
  const {literals, expression} = expressionsIn(expected.text)
  const isWrapped = statement && (catches || !value)
  // Such a comment may show the error that is the variable's value.
  const staysDeclared = isWrapped && form !== 'arrow' && statement.type === 'VariableDeclaration'
  const computed =
    expression === undefined ? '' : `,()=>eval(${JSON.stringify(`(${expression}\n)`)})`
  const laterCalls = value && !isConsoleCall(value) ? consoleCallsIn(value) : []

  if (isWrapped) {
    const after = value ? '' : `;$emdd.ran(${index},$emddOffsets)`
    const report = catches ? `$emdd.threw(${index},$emddOffsets,$error);` : ''
    const goesOn = catches && (form === 'arrow' || !isCaught(statement, syntax))
    const handler = `catch($error){${report}${goesOn ? '' : 'throw $error'}}`
    syntax.wrap(statement, '{const $emddOffsets=$emdd.outputOffsets();try{', `${after}}${handler}}`)
  }

  if (staysDeclared) syntax.replace(statement.start, statement.start + statement.kind.length, 'var')

  if (value) {
    // What the handler prints comes only once the promise has settled.
    const isChain =
      form === 'arrow' &&
      /\.then\(\s*console\./.test(syntax.code.slice(value.start, value.end)) &&
      syntax.program.body.some((it) => it === statement)
    const receiver = form === 'bare' && /^[[{]/.test(expected.text) && changedBy(value)
    syntax.wrap(
      value,
      `$emdd.saw(${index},$emdd.outputOffsets(),${isChain || isRejection(subject) ? 'await' : ''}(`,
      `)${computed || ',undefined'}${receiver ? `,()=>${receiver}` : ''})`
    )
    if (isConsoleCall(value)) watchArgument(value, syntax)
  }

  for (const call of laterCalls) {
    syntax.wrap(call, `$emdd.printedFor(${index},$emdd.outputOffsets(),`, ')')
    watchArgument(call, syntax)
  }

  return {
    claim: {
      literals,
      isPrinting: isConsoleCall(value),
      isBare: form === 'bare',
      isLoose: form !== 'arrow',
      printsLater: laterCalls.length > 0
    },
    hidden: isWrapped && !staysDeclared ? [statement] : []
  }
}

/** The variable that `list.push(1)` or `object.key = 1` changes. */
function changedBy(node: AnyNode): string | undefined {
  const target =
    node.type === 'CallExpression'
      ? node.callee
      : node.type === 'AssignmentExpression'
        ? node.left
        : undefined
  if (target?.type !== 'MemberExpression' || target.object.type !== 'Identifier') return undefined
  const {property} = target
  const changes =
    node.type !== 'CallExpression' ||
    (property.type === 'Identifier' && /^(?:push|unshift|pop|shift)$/.test(property.name))
  return changes ? target.object.name : undefined
}

function watchArgument({arguments: [only, ...others]}: CallExpression, syntax: Syntax): void {
  if (!only || others.length > 0 || only.type === 'SpreadElement') return
  syntax.wrap(only, '$emdd.logs((', '))')
}

/** Those of a function that is only being defined are not about to print. */
function consoleCallsIn(value: AnyNode): CallExpression[] {
  const calls: CallExpression[] = []
  if (!/Function|Class|Object/.test(value.type))
    full(value, (node) => void (isConsoleCall(node) && calls.push(node)))
  return calls
}

/** Whether the example itself waits for the statement's error. */
function isCaught(statement: AnyNode, {program, code}: Syntax): boolean {
  const holds = ({start, end}: AnyNode) => start < statement.start && statement.end <= end
  let found = false

  full(program, (node) => {
    if (node.type === 'TryStatement') found ||= Boolean(node.handler) && holds(node.block)
    else if (node.type === 'CallExpression' && holds(node))
      found ||= /(?:throws|rejects|expect)$/.test(code.slice(node.callee.start, node.callee.end))
  })

  return found
}
