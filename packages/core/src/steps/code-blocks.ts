import {runTask, type Task, wait} from '@emdd/util/tasks'
import type {Element, ElementContent, Parents, Root} from 'hast'
import {h} from 'hastscript'
import type {Code} from 'mdast'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {readMagicComments, withoutHiddenLines} from '../features/code-marks.js'
import {type FenceInfo, readFenceInfo} from '../features/fence-info.js'
import {whenLoaded} from '../modules/when-loaded.js'
import type {Settings} from '../settings/settings.js'
import {themeSettings} from '../settings/theme.js'
import {HighlightBudget} from './highlight-budget.js'

interface Options {
  settings: Settings
  /** The code block that each `pre` was made from. A `pre` in HTML has none, and is left alone. */
  codeOf: WeakMap<Element, Code>
}

interface Block {
  pre: Element
  code: Element
  lang: string
  value: string
  info: FenceInfo
}

interface Run {
  settings: Settings
  budget: HighlightBudget
  file: VFile
}

/** Highlight code blocks, and give them their titles, their marks and the class that `langPrefix` asks for. */
export function rehypeCodeBlocks(options: Options) {
  return (tree: Root, file: VFile) => runTask(finishBlocks(tree, file, options))
}

function* finishBlocks(tree: Root, file: VFile, {settings, codeOf}: Options): Task<undefined> {
  const blocks: Array<{pre: Element; source: Code; parent: Parents; index: number}> = []

  function gather(parent: Parents): void {
    for (const [index, pre] of parent.children.entries()) {
      if (pre.type !== 'element') continue
      const source = pre.tagName === 'pre' && codeOf.get(pre)
      if (source) blocks.push({pre, source, parent, index})
      else gather(pre)
    }
  }

  gather(tree)
  const budget = new HighlightBudget((settings.forCalls.trust ?? 'full') === 'full')

  for (const {pre, source, parent, index} of blocks) {
    const [code] = pre.children
    if (code?.type !== 'element') continue
    const block = readBlock(pre, code, source, settings)
    const finished = yield* finishBlock(block, {settings, budget, file})
    const title = block.info.title ?? block.info.label
    parent.children[index] = title
      ? h('figure.code-block', [h('figcaption', title), finished])
      : finished
  }
}

function readBlock(pre: Element, code: Element, source: Code, {features}: Settings): Block {
  const [lang = ''] = source.lang?.split(/\s/) ?? []
  const info = readFenceInfo(features.has('fenceInfo') ? source.meta : undefined)
  if (features.has('lineNumbers')) info.firstNumber ??= 1
  let {value} = source
  if (features.has('hiddenLines') && /^(?:rust|rs)$/i.test(lang)) value = withoutHiddenLines(value)

  if (features.has('codeMarks')) {
    const read = readMagicComments(value)
    value = read.code
    info.ranges = [...info.ranges, ...read.ranges]
  }

  if (value !== source.value) code.children = [{type: 'text', value: `${value}\n`}]
  return {pre, code, lang, value, info}
}

function* finishBlock(block: Block, run: Run): Task<ElementContent> {
  const {pre, code, lang, value} = block
  const {features, highlight, langPrefix = 'language-'} = run.settings
  const {className} = code.properties

  if (Array.isArray(className)) {
    code.properties.className = className.map((name) =>
      name === `language-${lang}` ? langPrefix + lang : name
    )
  }

  if (features.has('highlight') && typeof highlight === 'function') {
    const html = String((yield* wait(highlight(value && `${value}\n`, lang))) || '')
    // As in markdown-it, a whole `pre` replaces the block.
    if (/^<pre[\s>]/.test(html)) return {type: 'raw', value: html}
    if (html) code.children = [{type: 'raw', value: html}]
  } else yield* applyShiki(block, run)

  return pre
}

function* applyShiki({pre, code, lang, value, info}: Block, run: Run): Task<void> {
  const {settings, budget, file} = run
  const {ranges, firstNumber} = info
  const isNumbered = typeof firstNumber === 'number'
  const hasNotation = settings.features.has('codeMarks') && /\[\\?!code /.test(value)
  const marks = hasNotation || isNumbered || ranges.length > 0 ? {ranges, hasNotation} : undefined
  const isColored = settings.features.has('highlight') && lang !== ''
  if (!isColored && !marks) return

  const {highlightWithShiki} = yield* wait(whenLoaded(modules.shiki))
  const request = {
    code: value,
    marks,
    colors: themeSettings.get(file)?.colors,
    maxLineLength: budget.lineLengthFor(value),
    isAffordable: (grammars: object[]) => budget.affords(value, grammars)
  }
  const colored = isColored && (yield* highlightWithShiki({...request, lang}, modules.grammar))
  const marked =
    colored || (marks && (yield* highlightWithShiki({...request, lang: 'text'}, modules.grammar)))
  const [lines] = marked?.children ?? []
  if (!marked || lines?.type !== 'element') return

  const {class: classes, tabindex, style} = marked.properties
  const className = namesIn(classes).filter((it) => colored || it.startsWith('has-'))
  if (isNumbered) className.push('line-numbers')
  if (className.length > 0) pre.properties.className = className
  if (colored) Object.assign(pre.properties, {style, tabIndex: tabindex})
  if (isNumbered && firstNumber !== 1)
    code.properties.style = `counter-reset:line ${firstNumber - 1}`
  code.children = lines.children.map(withClassNames)
}

/** Shiki writes `class`, where other plugins look for `className`. */
function withClassNames(node: ElementContent): ElementContent {
  if (node.type !== 'element') return node
  const {class: classes, ...rest} = node.properties
  const properties = classes ? {className: namesIn(classes), ...rest} : rest
  return {...node, properties, children: node.children.map(withClassNames)}
}

function namesIn(classes: unknown): string[] {
  return String(classes).split(/[ ,]/)
}
