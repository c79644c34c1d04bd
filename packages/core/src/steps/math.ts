import {costOfParsing, costs, meterOf, withinLimits} from '@emdd/limits'
import {runTask, type Task, wait} from '@emdd/util/tasks'
import type {Element, ElementContent, Root} from 'hast'
import {EXIT, SKIP, visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {whenLoaded} from '../modules/when-loaded.js'
import {faultOfFormula, meteredMacros} from './math-bounds.js'

interface Options {
  isTrusted: boolean
}

const filesWithMath = new WeakSet<VFile>()

export function hasMath(file: VFile): boolean {
  return filesWithMath.has(file)
}

/** In ems. A stranger's rule or space must not cover the page. */
const maxSize = 20
const mathClasses = ['language-math', 'math-display', 'math-inline']

/** Typeset math with KaTeX, which is loaded only for a document that has some. */
export function rehypeMath(options: Options) {
  return (tree: Root, file: VFile) => runTask(typeset(tree, file, options))
}

function* typeset(tree: Root, file: VFile, {isTrusted}: Options): Task<undefined> {
  visit(tree, 'element', ({properties: {className}}) => {
    if (!Array.isArray(className) || !className.includes('language-math')) return undefined
    filesWithMath.add(file)
    return EXIT
  })

  if (!hasMath(file)) return
  const {default: rehypeKatex} = yield* wait(whenLoaded(modules.katex))
  const meter = meterOf(file)
  const earlierMessages = file.messages.length

  // One at a time, so that what KaTeX says has a place.
  visit(tree, 'element', (node, index, parent) => {
    const isFormula = isMath(node) || (node.tagName === 'pre' && node.children.some(isMath))
    if (!isFormula || !parent || index === undefined) return undefined
    const formula: Root = {type: 'root', children: [node]}
    const tex = textOf(node)
    const fault = faultOfFormula(tex, isTrusted)

    if (fault) {
      file.message(fault, {place: node.position, ruleId: 'invalid-math', source: 'emdd'})
      return SKIP
    }

    const transform = rehypeKatex({
      // Its remarks on style are about what LaTeX itself would refuse.
      strict: 'ignore',
      ...(!isTrusted && {maxSize}),
      ...(meter && {macros: meteredMacros(meter, tex.length)})
    })
    const remarks = printedBy(() => transform(formula, file))
    // KaTeX has caught what the meter threw.
    withinLimits(file, () => meter?.countWork(costs.task + costOfParsing(tex)))

    for (const remark of remarks)
      file.message(`KaTeX says: ${remark}`, {
        place: node.position,
        ruleId: 'math-warning',
        source: 'emdd'
      })

    parent.children.splice(index, 1, ...(formula.children as Element[]))
    return [SKIP, index + formula.children.length]
  })

  for (const message of file.messages.slice(earlierMessages)) {
    if (message.source === 'emdd') continue
    const reason = message.cause instanceof Error ? message.cause.message : message.reason
    Object.assign(message, {reason, message: reason, ruleId: 'invalid-math', source: 'emdd'})
  }
}

function textOf(node: ElementContent): string {
  if (node.type === 'element') return node.children.map(textOf).join('')
  return node.type === 'text' ? node.value : ''
}

function isMath(node: ElementContent): boolean {
  const names = node.type === 'element' ? node.properties.className : undefined
  return Array.isArray(names) && mathClasses.some((name) => names.includes(name))
}

/** KaTeX has no option against printing. It never waits, so no other code sees this console. */
function printedBy(work: () => void): Set<string> {
  const printed = new Set<string>()
  const {log, warn, error} = console
  // `\show` prints a token.
  const keep = (first: unknown) => printed.add(String(Object(first).text ?? first).slice(0, 200))
  Object.assign(console, {log: keep, warn: keep, error: keep})

  try {
    work()
  } finally {
    Object.assign(console, {log, warn, error})
  }

  return printed
}
