import {runTask, type Task, wait} from '@emdd/tasks'
import type {Element, ElementContent, Parents, Root} from 'hast'
import type {Code} from 'mdast'
import {visit} from 'unist-util-visit'
import {modules} from '#modules'
import type {Settings} from '../settings.js'
import {HighlightBudget} from './highlight-budget.js'

interface Options {
  settings: Settings
  /** The code block that each `pre` was made from. A `pre` in HTML has none, and is left alone. */
  codeOf: WeakMap<Element, Code>
}

/** Highlight code blocks, and give them the class that `langPrefix` asks for. */
export function rehypeCodeBlocks(options: Options) {
  return (tree: Root) => runTask(finishBlocks(tree, options))
}

function* finishBlocks(tree: Root, {settings, codeOf}: Options): Task<undefined> {
  const blocks: Array<{pre: Element; source: Code; parent: Parents; index: number}> = []

  visit(tree, 'element', (pre, index, parent) => {
    const source = codeOf.get(pre)
    if (source && parent && index !== undefined) blocks.push({pre, source, parent, index})
  })

  const budget = new HighlightBudget((settings.forCalls.trust ?? 'full') === 'full')

  for (const {pre, source, parent, index} of blocks) {
    parent.children[index] = yield* finishBlock(pre, source, settings, budget)
  }
}

function* finishBlock(
  pre: Element,
  source: Code,
  settings: Settings,
  budget: HighlightBudget
): Task<ElementContent> {
  const {features, highlight, langPrefix = 'language-'} = settings
  const [lang = ''] = source.lang?.split(/\s/) ?? []
  const [code] = pre.children
  if (code?.type !== 'element') return pre
  const {className} = code.properties

  if (Array.isArray(className)) {
    code.properties.className = className.map((name) =>
      name === `language-${lang}` ? langPrefix + lang : name
    )
  }

  if (!features.has('highlight')) return pre

  if (typeof highlight === 'function') {
    const value = String((yield* wait(highlight(source.value && `${source.value}\n`, lang))) || '')
    // As in markdown-it, a whole `pre` replaces the block.
    if (/^<pre[\s>]/.test(value)) return {type: 'raw', value}
    if (value) code.children = [{type: 'raw', value}]
  } else if (lang) {
    const {highlightWithShiki} = yield* wait(modules.shiki())
    const block = {
      code: source.value,
      lang,
      maxLineLength: budget.lineLengthFor(source.value),
      isAffordable: (grammars: object[]) => budget.affords(source.value, grammars)
    }
    const highlighted = yield* highlightWithShiki(block, modules.grammar)
    const [lines] = highlighted?.children ?? []

    if (highlighted && lines?.type === 'element') {
      const {class: classes, tabindex, style} = highlighted.properties
      Object.assign(pre.properties, {
        className: String(classes).split(' '),
        style,
        tabIndex: tabindex
      })
      code.children = lines.children.map(withClassNames)
    }
  }

  return pre
}

/** Shiki writes `class`, where other plugins look for `className`. */
function withClassNames(node: ElementContent): ElementContent {
  if (node.type !== 'element') return node
  const {class: classes, ...rest} = node.properties
  const properties = classes ? {className: String(classes).split(' '), ...rest} : rest
  return {...node, properties, children: node.children.map(withClassNames)}
}
