import {runTask, type Task, wait} from '@emdd/tasks'
import type {Root} from 'hast'
import {EXIT, visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {modules} from '#modules'

const filesWithMath = new WeakSet<VFile>()

export function hasMath(file: VFile): boolean {
  return filesWithMath.has(file)
}

/** Typeset math with KaTeX, which is loaded only for a document that has some. */
export function rehypeMath() {
  return (tree: Root, file: VFile) => runTask(typeset(tree, file))
}

function* typeset(tree: Root, file: VFile): Task<undefined> {
  visit(tree, 'element', ({properties: {className}}) => {
    if (!Array.isArray(className) || !className.includes('language-math')) return undefined
    filesWithMath.add(file)
    return EXIT
  })

  if (!hasMath(file)) return
  const {default: rehypeKatex} = yield* wait(modules.katex())
  const earlierMessages = file.messages.length
  // KaTeX would print its remarks on style to the console.
  rehypeKatex({strict: 'ignore'})(tree, file)

  for (const message of file.messages.slice(earlierMessages)) {
    const reason = message.cause instanceof Error ? message.cause.message : message.reason
    Object.assign(message, {reason, message: reason, ruleId: 'invalid-math', source: 'emdd'})
  }
}
