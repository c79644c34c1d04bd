import type {Extension as FromMarkdown} from 'mdast-util-from-markdown'
import type {Data} from 'unified'
import {NeedsMicromark} from '../engine/dialect.js'
import {patternsOfFeatures} from '../engine/dialects/features.js'
import {type DialectName, dialects, partsOfGfm} from '../engine/dialects/index.js'
import {tokensOf} from '../engine/extensions.js'
import {PipelineSyntax} from '../engine/pipeline-syntax.js'
import type {Syntax} from '../features/syntax.js'
import {constructs} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'

const replaceable: DialectName[] = [...partsOfGfm, 'math']

const handles = (extensions: FromMarkdown[], name: DialectName) =>
  dialects[name].tokens.every((token) => extensions.some((it) => tokensOf(it).includes(token)))

/** A user's plugin wins over the feature that reads the same syntax, so that its options count. */
export function dropReplaced(data: Data, syntax: Syntax[]): Syntax[] {
  const own = new Set(syntax.map(({fromMarkdown}) => fromMarkdown))
  const given = (data.fromMarkdownExtensions ?? []).filter((it) => !own.has(it)).flat()
  const replaced = replaceable.filter((name) => handles(given, name))
  const kept = syntax.filter(
    ({fromMarkdown}) => !replaced.some((name) => handles([fromMarkdown].flat(), name))
  )
  const gone = new Set(
    syntax.flatMap((it) => (kept.includes(it) ? [] : [it.micromark, it.fromMarkdown]))
  )
  data.micromarkExtensions = data.micromarkExtensions?.filter((it) => !gone.has(it))
  data.fromMarkdownExtensions = data.fromMarkdownExtensions?.filter((it) => !gone.has(it))
  return kept
}

export function syntaxOfProcessor(
  {features}: Settings,
  syntax: Array<Pick<Syntax, 'micromark' | 'fromMarkdown'>>,
  data: Data
): PipelineSyntax | NeedsMicromark {
  const off = constructs.find((name) => !features.has(name) && !name.startsWith('html'))
  if (off) return new NeedsMicromark(`The construct \`${off}\` is switched off`)
  const fromMarkdown = syntax.flatMap((it) => it.fromMarkdown)
  const names: DialectName[] = [...partsOfGfm, 'frontMatter', 'mdx']

  return new PipelineSyntax(data.micromarkExtensions ?? [], data.fromMarkdownExtensions ?? [], {
    extensions: new Set([...syntax.map((it) => it.micromark), ...fromMarkdown]),
    dialects: names.filter((name) => handles(fromMarkdown, name)),
    patterns: [...features].flatMap((name) => patternsOfFeatures[name] ?? []),
    containers: features.has('container') ? 'own' : undefined,
    html: features.has('htmlFlow') && features.has('htmlText')
  })
}
