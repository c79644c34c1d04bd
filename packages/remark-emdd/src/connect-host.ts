import {finishResults} from '@emdd/util/html'
import {isRecord} from '@emdd/util/values'
import type {Nodes as HastNodes} from 'hast'
import type {Root} from 'mdast'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import type {Host} from './state/host.js'

const filesWithResults = new WeakSet<VFile>()

// unified gives a plugin no way to ask what runs after it, except the list of attachers.
export function connectHost(processor: Processor, rawHtmlIsKept = false): Host {
  const {attachers} = processor
  const bridge = attachers.findIndex(([attacher]) => attacher.name === 'remarkRehype')

  if (bridge !== -1 && !attachers.some(([attacher]) => attacher === rehypeFinishResults)) {
    attachers.splice(bridge + 1, 0, [rehypeFinishResults])
  }

  const someOptions = (test: (options: Record<string, unknown>) => boolean) =>
    attachers.some(([, ...parameters]) => parameters.some((it) => isRecord(it) && test(it)))

  return {
    parse: (value, isGenerated) =>
      processor.parse({value, data: {emddNested: isGenerated ? 'generated' : 'written'}}) as Root,
    allowsRawHtml: rawHtmlIsKept || someOptions((options) => options.allowDangerousHtml === true),
    // MDX has its nodes passed on to hast, also for a `.md` file. `remark-mdx` alone can write them.
    takesJsx:
      !rawHtmlIsKept &&
      (someOptions(({passThrough}) => [passThrough].flat().includes('mdxJsxFlowElement')) ||
        (bridge === -1 && attachers.some(([attacher]) => attacher.name === 'remarkMdx'))),
    expectResults: (file) => filesWithResults.add(file),
    addExtension(field, extension) {
      const data = processor.data() as Record<string, object[] | undefined>
      data[field] = [...(data[field] ?? []), extension]
    }
  }
}

function rehypeFinishResults(this: Processor) {
  const writesHtml = this.attachers.some(([attacher]) => attacher.name === 'rehypeStringify')

  return (tree: {type: string}, file: VFile): undefined => {
    if (filesWithResults.has(file)) finishResults(tree as HastNodes, writesHtml)
  }
}
