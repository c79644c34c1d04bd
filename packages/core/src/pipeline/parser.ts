import {readLimits} from '@emdd/limits'
import type {Root} from 'mdast'
import {type Extension as FromMarkdown, fromMarkdown} from 'mdast-util-from-markdown'
import {parse, postprocess, preprocess} from 'micromark'
import {characterEscape} from 'micromark-core-commonmark'
import {codes} from 'micromark-util-symbol'
import type {Construct, Event, Extension} from 'micromark-util-types'
import remarkFrontmatter from 'remark-frontmatter'
import type {Processor} from 'unified'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {NeedsMicromark} from '../engine/dialect.js'
import {asChosen, noteEngine} from '../engine/file-data.js'
import {checkEngine} from '../engine/native.js'
import {flagAlerts} from '../features/alert.js'
import {explicitIdsToMarkdown, readExplicitIds} from '../features/explicit-ids.js'
import type {Syntax} from '../features/syntax.js'
import {keepingSource} from '../formats/expanded/read.js'
import {readSavedTree} from '../formats/mdast.js'
import {constructs, type Feature} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'
import {dropReplaced, syntaxOfProcessor} from './own-syntax.js'

declare module 'unified' {
  interface Data {
    micromarkExtensions?: Extension[]
    fromMarkdownExtensions?: Array<FromMarkdown[] | FromMarkdown>
    toMarkdownExtensions?: Array<Syntax['toMarkdown']>
  }
}

const asInline = new NeedsMicromark('It is read as one run of text')

const blockConstructs: readonly Feature[] = [
  'blockQuote',
  'codeFenced',
  'codeIndented',
  'definition',
  'headingAtx',
  'htmlFlow',
  'list',
  'setextUnderline',
  'thematicBreak'
]

/** `\@` belongs to the language of calls, so it stays when other escapes are off. */
const escapedAtSign: Construct = {
  tokenize(effects, ok, nok) {
    return characterEscape.tokenize.call(
      this,
      effects,
      (code) => (this.previous === codes.atSign ? ok : nok)(code),
      nok
    )
  }
}

/** Parse with the active features. Unlike `remark-parse`, it tells nested Markdown from a document. */
export function remarkParser(
  this: Processor,
  {settings, syntax}: {settings: Settings; syntax: Syntax[]}
): undefined {
  checkEngine(settings.engine ?? 'auto')
  const data = this.data()
  // Only `remark-frontmatter` comes before. It needs no probe, unless the user has given it options.
  const [micromark] = data.micromarkExtensions ?? []
  const [fromMatter] = data.fromMarkdownExtensions ?? []
  const hasPlainMatter = this.attachers.some((it) => it[0] === remarkFrontmatter && it.length === 1)
  const matter =
    hasPlainMatter && micromark && fromMatter ? [{micromark, fromMarkdown: fromMatter}] : []
  data.micromarkExtensions = [
    ...(data.micromarkExtensions ?? []),
    ...syntax.map((it) => it.micromark)
  ]
  data.fromMarkdownExtensions = [
    ...(data.fromMarkdownExtensions ?? []),
    ...syntax.map((it) => it.fromMarkdown)
  ]
  data.toMarkdownExtensions = [
    ...(data.toMarkdownExtensions ?? []),
    ...syntax.map((it) => it.toMarkdown),
    ...(settings.features.has('explicitIds') ? [explicitIdsToMarkdown] : [])
  ]

  let known: ReturnType<typeof syntaxOfProcessor> | undefined

  function parseText(this: Processor, source: string, file: VFile): Root {
    if (settings.from === 'mdast' && !file.data.emddNested)
      return readSavedTree(source, file, readLimits(settings.forCalls.limits).maxNesting)
    const isInline = settings.inline && !file.data.emddNested
    // Later plugins have added their extensions only by now.
    known ??= syntaxOfProcessor(settings, [...matter, ...dropReplaced(data, syntax)], data)
    const native = settings.engine === 'micromark' ? asChosen : isInline ? asInline : known
    const outcome =
      native instanceof NeedsMicromark ? native : native.parse(source, switchesFor(settings, file))
    const tree =
      noteEngine(outcome, file) ??
      fromMarkdown(source, {
        extensions: extensionsFor(this, settings, file),
        mdastExtensions: data.fromMarkdownExtensions
      })

    if (!settings.features.has('hardBreakTrailing')) softenTrailingBreaks(tree, source)
    if (settings.features.has('alert') || settings.to === 'markdown') flagAlerts(tree, source)
    if (settings.features.has('explicitIds')) readExplicitIds(tree, source)
    return tree
  }

  const parser = parseText.bind(this)
  this.parser = settings.to === 'expanded' ? keepingSource(parser, settings) : parser
}

/** The events that micromark gives a processor for this file. */
export function eventsOf(processor: Processor, settings: Settings, file: VFile): Event[] {
  const tokenizer = parse({extensions: extensionsFor(processor, settings, file)}).document()
  return postprocess(tokenizer.write(preprocess()(String(file), undefined, true)))
}

function extensionsFor(processor: Processor, settings: Settings, file: VFile): Extension[] {
  const added = processor.data('micromarkExtensions') ?? []
  const noBlocks = settings.inline && !file.data.emddNested
  const kept = noBlocks ? added.map((it) => ({...it, document: undefined, flow: undefined})) : added
  return [...kept, ...switchesFor(settings, file)]
}

function switchesFor({features, inline}: Settings, {data: {emddNested}}: VFile): Extension[] {
  const disabled: string[] = constructs.filter((name) => {
    if (inline && !emddNested && blockConstructs.includes(name)) return true
    // To switch HTML off is to distrust the author's, not that of code.
    return !features.has(name) && !(emddNested === 'generated' && name.startsWith('html'))
  })

  return [
    {disable: {null: disabled}},
    features.has('characterEscape') ? {} : {text: {[codes.backslash]: escapedAtSign}}
  ]
}

/** micromark has no name by which to switch off the break that two trailing spaces make. */
function softenTrailingBreaks(tree: Root, source: string): void {
  visit(tree, 'break', ({position}, index, parent) => {
    if (!parent || index === undefined || source[position?.start.offset ?? 0] === '\\') return
    parent.children[index] = {type: 'text', value: '\n', position}
  })
}
