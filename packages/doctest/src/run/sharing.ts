// Failures that come from what the examples of a document share, or do not.

import {likelyMeant} from '@emdd/util/messages'
import type {Example} from '../examples/example.js'
import type {Failure, Result} from '../examples/result.js'
import {Syntax} from '../languages/javascript-syntax.js'
import {javascript} from '../languages/languages.js'
import {parametersOfSignatures} from '../languages/signatures.js'

const missingName = /^ReferenceError: ([\w$]+) is not defined|^NameError: name '(\w+)' is not/m

/** Unlike `// => Object`, which gives a signature's type. */
const claimOfValue = /\/\/ *=>(?! *(?:[A-Z]\w+|string|number|boolean|void)\b)/

const noCode = 'If this fence shows a signature or a part of some code, mark it `skip`.'

const shareThem = 'Give `--readme` or `--continuation`, or mark that example `setup`.'

export const signatureNote = 'only a signature'
export const aloneNote = 'run alone, as the examples above disturb it'

/** `examples` are the document's in this language. */
export function withAdvice(result: Result, examples: Example[], areShared = false): Result {
  const earlier = examples.filter((it) => it.line < result.example.line)

  function advised(failure: Failure): Failure {
    const match = missingName.exec(failure.reason.replace(/^It threw /, ''))
    const name = match?.[1] ?? match?.[2]
    const advice = name
      ? adviceOn(name)
      : /^SyntaxError: Unexpected token$/.test(failure.reason) && noCode
    return advice ? {...failure, advice} : failure
  }

  function adviceOn(name: string): string | undefined {
    const source = earlier.findLast(({code}) => declares(code, name))
    if (areShared)
      return (
        source &&
        `\`${name}\` is from the example at line ${source.line}, which did not get that far, or has it only in an inner scope.`
      )
    return source
      ? `\`${name}\` is from the example at line ${source.line}, and examples do not share variables. ${shareThem}`
      : `No earlier example declares \`${name}\`. Declare it in a \`setup\` example. If it is this package or one of Node's modules, \`--readme\` or \`--continuation\` supplies it.`
  }

  return {...result, failures: result.failures.map(advised)}
}

/** It failed for no other reason than a name that an earlier example declares. */
export function lacksEarlierName({failures}: Result): boolean {
  return failures.length > 0 && failures.every(({advice}) => advice?.endsWith(shareThem))
}

/** `examples` are the document's in this language. */
export function showsSignature({example, failures}: Result, examples: Example[]): boolean {
  if (!javascript.names.includes(example.lang) || example.output?.onlyIfPrinted === false)
    return false
  const names = claimOfValue.test(example.code) ? undefined : parametersOfSignatures(example.code)
  if (!names) return false
  const isDeclared = (name: string) =>
    examples.some(({line, code}) => line < example.line && declares(code, name))

  const declared = examples.flatMap(
    ({code}) => code.match(/(?<=\b(?:const|let|var) +)[\w$]+/g) ?? []
  )
  if (names.some((it) => !isDeclared(it) && likelyMeant(it, declared))) return false
  const lacksName = failures.every(({reason}) => missingName.test(reason))
  return lacksName ? !names.every(isDeclared) : !isValidCode(example)
}

function isValidCode({code, lang}: Example): boolean {
  try {
    return Boolean(new Syntax(code, lang, 1))
  } catch {
    return false
  }
}

function declares(code: string, name: string): boolean {
  const word = `(?<![\\w$.])${name.replaceAll('$', '\\$')}(?![\\w$])`
  const before = '(?:import|const|let|var|function|class|def)\\b(?:[^\\n=(]*\\{[^{}]*|[^\\n=(]*)'
  return new RegExp(`\\b${before}${word}|${word} *=(?![=>])`).test(code)
}

/** Not if it lacks a name or ran out of time, and never a command, which may have done its work by now. */
export function mayPassAlone({example, failures}: Result): boolean {
  return (
    // Alone, that would find no variable and not say so.
    !/\btypeof\s+[\w$]+(?![\w$.([])/.test(example.code) &&
    javascript.names.includes(example.lang) &&
    failures.every(
      ({reason}) => !missingName.test(reason) && !/^It (?:did not end|called)/.test(reason)
    )
  )
}

/** An error counts for more than any wrong values, as it leaves the rest unchecked. */
export function countOfFaults({failures}: Result): number {
  return failures.every((it) => it.expected) ? failures.length : Number.POSITIVE_INFINITY
}
