import {didYouMean, quoteAll} from '@emdd/util/messages'
import type {Locator} from '@emdd/util/text'
import {isRecord} from '@emdd/util/values'
import type {AnyNode} from 'acorn'
import {parserWithin} from '../code/parser.js'
import {refuseSyntax, strayArrow, substituteFor, tooDeep} from './advice.js'
import {convert} from './convert.js'
import {checkArgument, checkCount, type Listed, listed} from './functions.js'
import {Recent} from './recent.js'
import {type CallTerm, located, mostDepth, Refusal, type Term} from './terms.js'

/** It belongs to no place and no document, so one serves wherever its source stands. */
export interface Expression {
  /** The variables that it reads. */
  readonly names: readonly string[]
  readonly calls: readonly CallTerm[]
  // The rest is for `evaluate` alone.
  readonly source: string
  readonly root: Term
  readonly steps: number
}

// A little more than `convert` allows, for the tokens of the innermost term.
const Parser = parserWithin(mostDepth + 10, (offset) => {
  throw new Refusal(tooDeep, offset)
})
const parsed = new Recent<Expression>(1000)
const longestKept = 2000
const filler = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y

/** Throws `invalid-expression` for all that is wrong whatever the values are. */
export function parseExpression(
  source: string,
  functionNames: ReadonlySet<string>,
  locate: Locator
): Expression {
  try {
    const expression = source.length > longestKept ? parse(source) : parsed.get(source, parse)
    // The user's functions differ between documents, so this part is not kept.
    for (const call of expression.calls)
      if (functionNames.has(call.name)) checkArrows(call)
      else checkCall(call, functionNames)
    return expression
  } catch (error) {
    throw located(error, source, locate)
  }
}

/** The ESTree of an expression. Throws `invalid-expression`, but takes any name for a function. */
export function estreeOf(source: string, locate: Locator): AnyNode {
  try {
    parse(source)
    return Parser.parseExpressionAt(source, 0, {ecmaVersion: 2023, locations: true})
  } catch (error) {
    throw located(error, source, locate)
  }
}

function parse(source: string): Expression {
  if (afterFiller(source, 0) === source.length)
    throw new Refusal('This expression is empty. Write a value between the braces.', 0)

  const tree = treeOf(source)
  const end = afterFiller(source, tree.end)
  if (end < source.length) throw refuseSyntax(source, end)
  return convert(tree, source)
}

function treeOf(source: string): AnyNode {
  try {
    // Without its parentheses, a node would end before its source does.
    return Parser.parseExpressionAt(source, 0, {ecmaVersion: 2023, preserveParens: true})
  } catch (error) {
    if (!(error instanceof SyntaxError) || !isRecord(error)) throw error
    throw refuseSyntax(source, Number(error.pos), error.message.replace(/ \(\d+:\d+\)$/, ''))
  }
}

function afterFiller(source: string, from: number): number {
  let at = from
  filler.lastIndex = from
  while (filler.test(source)) at = filler.lastIndex
  return at
}

function checkCall(call: CallTerm, functionNames: Iterable<string>): void {
  const known = listedFor(call, functionNames)
  checkArrows(call, known)

  for (const [index, term] of call.values.entries()) {
    const value = sampleOf(term)
    if (value !== undefined) checkArgument(known, index, {value}, term.at)
  }
}

function checkArrows({values}: CallTerm, known?: Listed): void {
  const stray = values.find(
    (it, index) => it.type === 'arrow' && !known?.parameters[index]?.kind.takesArrow
  )
  if (stray) throw new Refusal(strayArrow, stray.at)
}

/** The listed function that a call names, if it has the right count of arguments. */
export function listedFor(call: CallTerm, functionNames: Iterable<string>): Listed {
  const {name, at} = call
  const known = listed.get(name)

  if (!known) {
    const names = new Set([...functionNames, ...listed.keys()])
    const advice =
      didYouMean(name, names) ||
      substituteFor(name) ||
      ` The functions are ${quoteAll(names)}. The option \`functions\` adds more.`
    throw new Refusal(`There is no function \`${name}\`.${advice}`, at)
  }

  checkCount(known, call)
  return known
}

/** A value of the kind that a term is sure to give. */
function sampleOf(term: Term): unknown {
  if (term.type === 'literal') return term.value
  if (term.type === 'array') return []
  return term.type === 'object' ? {} : undefined
}
