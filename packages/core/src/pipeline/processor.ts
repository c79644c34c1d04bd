import type {Root as HastRoot} from 'hast'
import type {Root as MdastRoot} from 'mdast'
import remarkBreaks from 'remark-breaks'
import remarkEmdd, {type PluginDefinition, type Options as RemarkOptions} from 'remark-emdd'
import {type Hooked, hooks, identifyHeadings, readOptions} from 'remark-emdd/internal'
import remarkFrontmatter from 'remark-frontmatter'
import {type Processor, unified} from 'unified'
import {modules} from '#modules'
import {remarkAbbreviations} from '../features/abbreviation-uses.js'
import {lineBreak} from '../features/break.js'
import type {Syntax} from '../features/syntax.js'
import {createTypographer} from '../features/typographer.js'
import {hooksOfFormat, outputOf} from '../formats/index.js'
import {reportPlugins} from '../report/index.js'
import {allowsHtml} from '../settings/features.js'
import type {Options} from '../settings/options.js'
import {readSettings, type Settings} from '../settings/settings.js'
import {noteHandlers} from '../steps/event-attributes.js'
import {remarkEmptyScriptUrls, remarkTransformUrls} from '../steps/urls.js'
import {remarkParser} from './parser.js'
import {syntaxOf} from './syntax.js'

export type EmddProcessor = Processor<MdastRoot, MdastRoot, HastRoot, HastRoot, string>

/** A unified processor for emdd documents, open to `.use()`. */
export function createProcessor(options?: Options | null): EmddProcessor {
  return processorOf(readSettings(options), true)
}

export function processorOf(settings: Settings, isOpen = false): EmddProcessor {
  return processorWith(outputOf, settings, isOpen)
}

/** With another second half, so that a bundle need not hold every format. */
export function processorWith(
  output: typeof outputOf,
  given: Settings,
  isOpen = false
): EmddProcessor {
  const forCalls = optionsForCalls(given)
  if (forCalls[hooks]) forCalls[hooks].treeIsAsParsed ??= !isOpen && given.from !== 'mdast'
  const settings = {...given, forCalls}
  const {features, transformUrl, remarkPlugins = []} = settings
  const syntax = syntaxOf(settings)

  const processor = readerOf(settings, syntax)
    .use(features.has('abbreviation') ? [remarkAbbreviations] : [])
    .use(features.has('breaks') ? [remarkBreaks] : [])
    .use(remarkPlugins)
    .use(transformUrl ? [[remarkTransformUrls, transformUrl]] : [])
    .use(allowsHtml(features) ? [] : [remarkEmptyScriptUrls])
    .use(output(settings, syntax, isOpen))

  // The tree that the compiler gets depends on `to`. These are the types of the default.
  return processor as unknown as EmddProcessor
}

/** The first half of the pipeline: it parses, and resolves calls. */
export function readerOf(settings: Settings, syntax: Syntax[] = syntaxOf(settings)): Processor {
  return unified()
    .use(settings.features.has('frontmatter') ? [remarkFrontmatter] : [])
    .use([[remarkParser, {settings, syntax}]])
    .use([[remarkEmdd, settings.forCalls]])
}

/** The plugins that calls can name. */
export function pluginsOf(settings: Settings): ReadonlyMap<string, PluginDefinition> {
  return readOptions(optionsForCalls(settings)).plugins
}

export function optionsForCalls(settings: Settings): Hooked<RemarkOptions> {
  const {features, forCalls, quotes, to} = settings
  const proseSteps = [
    ...(features.has('linkify') ? [modules.linkify().createLinkifier()] : []),
    ...(features.has('typographer') ? [createTypographer(quotes)] : [])
  ]
  const {plugins = [], builtins} = forCalls
  const own = [...(features.has('break') ? [lineBreak] : []), ...(builtins ? [] : reportPlugins)]

  return {
    ...forCalls,
    // A wrong value is passed on as it is, for `remark-emdd` to refuse.
    plugins: Array.isArray(plugins) ? [...own, ...plugins] : plugins,
    [hooks]: {
      ...forCalls[hooks],
      ...hooksOfFormat(settings),
      rawHtmlIsKept: true,
      hostSanitizes: true,
      onProse(tree, {frame: {file, resolution}, locate}) {
        for (const step of proseSteps) step(tree)
        if (to === 'jsx' && file.path && file !== resolution.document)
          noteHandlers(tree, file.path, locate, resolution.file)
      },
      afterCalls: features.has('headingIds') ? identifyHeadings : undefined
    }
  }
}
