import {Fault} from '@emdd/messages'
import type {Locator} from '@emdd/text'
import type {Code} from 'mdast'
import {Fragment} from '../api/markup.js'
import {definePlugin} from '../api/plugin.js'
import {siteOf} from '../resolve/run-call.js'
import {type IncludedFile, readIncluded} from '../services/files/read.js'
import {type Line, selectLines, withoutFrontMatter} from '../services/files/select.js'
import type {Frame} from '../state/resolution.js'

const markdownExtensions = ['md', 'emdd', 'markdown']

export const include = definePlugin({
  name: 'include',
  body: 'none',
  parameters: {
    src: {type: 'string', required: true},
    as: {type: ['markdown', 'code']},
    lang: {type: 'string'},
    lines: {type: 'string'},
    region: {type: 'string'}
  },
  transform({args}, doc): Code | Fragment {
    const pending = siteOf(doc)
    const file = readIncluded(args.src, pending)
    // Each range may be the whole file again.
    pending.frame.resolution.budget.countSize(
      file.source.lines.text.length * (args.lines?.match(/,/g)?.length ?? 0)
    )
    const lines = selectLines(file.source, args)
    const extension = /[^/\\]\.(\w+)$/.exec(args.src)?.[1]?.toLowerCase()
    const isMarkdown = args.lang === undefined && markdownExtensions.includes(extension ?? '')

    if (args.as ? args.as === 'code' : !isMarkdown) {
      return {
        type: 'code',
        lang: (args.lang ?? extension) || null,
        meta: null,
        value: textOf(lines)
      }
    }

    // Another part of the same file is no cycle.
    const key = keyOf(file.realPath, args)
    checkForCycle(key, file, pending.frame)
    return toMarkdown(withoutFrontMatter(lines, file.source), key, file)
  }
})

function keyOf(path: string, {lines, region}: {lines?: string; region?: string} = {}): string {
  return JSON.stringify([path, lines, region])
}

function checkForCycle(key: string, file: IncludedFile, {resolution, includes}: Frame): void {
  const chain = [
    {key: keyOf(file.documentRealPath ?? ''), label: resolution.document.path ?? 'the document'},
    ...includes
  ]
  if (!chain.some((link) => link.key === key)) return
  const labels = [...chain.map(({label}) => label), file.source.path]
  throw new Fault(
    'include-cycle',
    `These files include each other: ${labels.join(' → ')}. Remove one of the calls.`
  )
}

function toMarkdown(lines: Line[], key: string, {source}: IncludedFile): Fragment {
  const locate: Locator = ({line, column}) => {
    const {number, indent} = lines[line - 1] ?? lines.at(-1) ?? {number: 1, indent: 0}
    return source.lines.point(number, column + indent)
  }

  return new Fragment('markdown', [textOf(lines)], {
    runsCalls: true,
    origin: {file: source, locate},
    include: {key, label: source.path ?? ''}
  })
}

function textOf(lines: Line[]): string {
  return lines.map(({text}) => text).join('\n')
}
