// unified gives a plugin no way to ask what runs after it. The others are known by their options, the
// extensions that they add and what they do, since a minifier changes their names.

import {finishResults} from '@emdd/util/html'
import {carriesHtml} from '@emdd/util/mdast'
import {isRecord} from '@emdd/util/values'
import type {Root as HastRoot} from 'hast'
import type {Nodes, Root} from 'mdast'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {HeadingLinks} from './heading-links.js'
import type {Host} from './state/host.js'
import type {Hooks} from './state/resolution.js'

const unfinished = new WeakSet<VFile>()
const headingLinks = new WeakMap<VFile, HeadingLinks>()

export function connectHost(
  processor: Processor,
  {rawHtmlIsKept = false, writesJsx: isMdx}: Hooks
): Host {
  const {attachers} = processor
  finishAfterEach(processor)

  const someOptions = (test: (options: Record<string, unknown>) => boolean) =>
    attachers.some(([, ...parameters]) => parameters.some((it) => isRecord(it) && test(it)))

  return {
    parse: (value, isGenerated) =>
      processor.parse({value, data: {emddNested: isGenerated ? 'generated' : 'written'}}) as Root,
    allowsRawHtml: rawHtmlIsKept || someOptions((options) => options.allowDangerousHtml === true),
    jsx() {
      if (rawHtmlIsKept) return isMdx ? 'written' : undefined
      // MDX does this for a `.md` file too.
      if (someOptions(({passThrough}) => [passThrough].flat().includes('mdxJsxFlowElement')))
        return 'passed'
      const extensions = Reflect.get(processor.data(), 'toMarkdownExtensions')
      return writesJsx({extensions}) ? 'written' : undefined
    },
    expectResults: (file) => unfinished.add(file),
    followHeadings: (file, headings) => headingLinks.set(file, new HeadingLinks(headings))
  }
}

export function addExtension(
  processor: Processor,
  field: `${'micromark' | 'fromMarkdown' | 'toMarkdown'}Extensions`,
  extension: object
): void {
  const data = processor.data() as Record<string, object[] | undefined>
  data[field] = [...(data[field] ?? []), extension]
}

interface ToMarkdown {
  handlers?: object | null | undefined
  extensions?: ToMarkdown[] | null | undefined
}

function writesJsx({handlers, extensions}: ToMarkdown): boolean {
  return 'mdxJsxFlowElement' in Object(handlers) || (extensions ?? []).some(writesJsx)
}

/** Any plugin may be the one that makes hast or changes a heading, so a step that looks for it follows each. */
function finishAfterEach({attachers, freezeIndex}: Processor): void {
  // The copy of a frozen processor has such a step already.
  const later = attachers.splice(freezeIndex + 1).filter(([it]) => it !== finishStep)

  for (const [index, attacher] of later.entries()) {
    // That is how `rehype-slug` is told to make other ids than emdd does.
    const options: unknown = later[index + 1]?.[1]
    attachers.push(attacher, [
      finishStep,
      {nextMakesIds: isRecord(options) && Boolean(options.prefix)}
    ])
  }
}

function finishStep(this: Processor, ...[options]: unknown[]) {
  const nextMakesIds = isRecord(options) && options.nextMakesIds === true

  return (tree: {type: string}, file: VFile): undefined => {
    headingLinks.get(file)?.update(tree as Nodes, nextMakesIds)
    if (!unfinished.has(file) || hasCarrier(tree as Nodes)) return
    unfinished.delete(file)
    finishResults(tree as HastRoot, () => losesFirstLineEnd(this))
  }
}

function hasCarrier(node: Nodes): boolean {
  return carriesHtml(node) || ('children' in node && node.children.some(hasCarrier))
}

/** Whether the compiler writes HTML, and adds no line end for the one that a browser drops. */
function losesFirstLineEnd(processor: Processor): boolean {
  const children = [{type: 'text' as const, value: '\n'}]
  const pre: HastRoot = {
    type: 'root',
    children: [{type: 'element', tagName: 'pre', properties: {}, children}]
  }

  try {
    return processor.stringify(pre) === '<pre>\n</pre>'
  } catch {
    // It has no compiler, or one that takes no hast.
    return false
  }
}
