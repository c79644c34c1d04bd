import type {Options} from '@emdd/core'
import {visitType} from '@emdd/util/mdast'
import type {Task} from '@emdd/util/tasks'
import {mapStrings} from '@emdd/util/values'
import type {Root} from 'mdast'
import type {Hooks, Resolution} from 'remark-emdd/internal'
import type {PluggableList} from 'unified'
import type {VFile} from 'vfile'
import {componentPlugin} from '../components/component-plugin.js'
import type {Site} from '../config/site.js'
import {runsCode} from '../pages/runs-code.js'
import type {SharedParts} from '../pages/shared-parts.js'
import {filledArguments} from '../pages/survey.js'
import {remarkAsMarkdown} from './as-markdown.js'
import {compatPlugin} from './compat-parser.js'
import {layoutPlugin} from './layout.js'
import {warnOfMarkup} from './markup-warnings.js'
import {remarkOldIds} from './old-ids.js'
import {closeOpenTags} from './open-tags.js'
import {sitePlugins} from './plugins.js'
import {createPageProcessor, type Processor, processFile} from './processor.js'
import {type PageState, stateOf} from './state.js'
import {UnreadSyntax} from './unread.js'

/** `bare` is for a page with an `outputFile`, `text` for one that gives Markdown, and `line` for the footer. */
export type Kind = 'page' | 'bare' | 'text' | 'layout' | 'line'

interface Setting {
  site: Site
  parts: SharedParts
  mayWait: boolean
}

/** The processors that a site's pages go through. Each is made when it is first needed. */
export class Processors {
  readonly #setting: Setting
  readonly #siteVariable: object
  readonly #current: () => PageState | undefined
  readonly #known = new Map<string, Processor>()

  constructor(setting: Setting, siteVariable: object, current: () => PageState | undefined) {
    this.#setting = setting
    this.#siteVariable = siteVariable
    this.#current = current
  }

  process(kind: Kind, file: VFile): Task<string> {
    const {site, mayWait} = this.#setting
    const {mdx} = site.compat?.generator ?? {}
    const mayBeMdx =
      file.extname === '.mdx' ? mdx !== undefined : mdx === 'all' && file.extname === '.md'
    return processFile(this.#get(kind, mayBeMdx && kind === 'page'), file, mayWait)
  }

  #get(kind: Kind, isMdx: boolean): Processor {
    const key = `${kind} ${isMdx}`
    const processor = this.#known.get(key) ?? this.#create(kind, isMdx)
    this.#known.set(key, processor)
    return processor
  }

  #create(kind: Kind, isMdx: boolean): Processor {
    const {options, unlisted, compat} = this.#setting.site
    const site = this.#siteVariable
    const ofSite = [...sitePlugins, componentPlugin, ...(compat?.options.rules ?? [])]

    const hooks: Hooks = {
      beforeCalls: (resolution) => this.#prepare(resolution),
      runs(call) {
        stateOf(call.frame.resolution).ranCode ||= runsCode(call, ofSite)
        return true
      },
      unlisted,
      // A component is a call with no `@` in the source.
      ...(compat && {treeIsAsParsed: false}),
      variables: {site},
      resultsStayRaw: kind === 'bare' || kind === 'layout',
      ...(kind === 'layout' ? {lastCall: layoutPlugin} : {filledArguments})
    }

    return createPageProcessor(
      {
        ...options,
        ...this.#optionsOf(kind, isMdx),
        context: undefined,
        scope: {...options.scope, site}
      },
      hooks,
      isMdx
    )
  }

  #optionsOf(kind: Kind, isMdx: boolean): Options {
    const {site} = this.#setting
    const {options, hasTheme} = site
    // The content has been through the user's plugins by the time that the layout gets it.
    if (kind === 'layout') return {remarkPlugins: [], rehypePlugins: [], transformUrl: undefined}
    if (kind === 'line') return {remarkPlugins: [], rehypePlugins: []}
    if (kind === 'text')
      return {to: 'expanded', remarkPlugins: [remarkAsMarkdown], rehypePlugins: []}

    const notePlaces = () => (tree: Root, file: VFile) => {
      const state = stateOf({file})

      if (hasTheme && kind === 'page') {
        new UnreadSyntax(file, state.notices, site).inTree(tree)
        closeOpenTags(tree)

        visitType(tree, 'code', ({lang, position}) => {
          if (lang === 'mermaid')
            state.diagram ??= {file: file.path, place: position?.start ?? {line: 1, column: 1}}
        })
      }

      if (hasTheme) warnOfMarkup(tree, file)
      state.links.notePlaces(tree)
    }

    const ofCompat = kind === 'page' ? this.#pluginsOfCompat(isMdx) : []
    return {remarkPlugins: [...ofCompat, ...(options.remarkPlugins ?? []), notePlaces]}
  }

  #pluginsOfCompat(isMdx: boolean): PluggableList {
    const {site, parts} = this.#setting
    const {compat, options} = site
    if (!compat) return []
    const {remarkPlugins = [], slugify} = compat.options
    const markdown = isMdx
      ? (_: string, file: VFile) => this.#get('page', false).parse(file)
      : undefined
    const hasNewIds =
      compat.wasFound &&
      slugify !== undefined &&
      options.slugify === slugify &&
      !site.configuration.slugify

    return [
      ...remarkPlugins,
      compatPlugin({site, compat, parts, current: this.#current, markdown}),
      ...(hasNewIds ? [remarkOldIds] : [])
    ]
  }

  /** A page starts with the site's templates and a copy of its context, and a layout with the page's. */
  #prepare(resolution: Resolution): void {
    const {site, parts} = this.#setting
    const {resolutions} = stateOf(resolution)
    const [ofPage] = resolutions
    for (const [name, it] of ofPage?.templates ?? parts.templates)
      resolution.templates.set(name, it)
    Object.assign(resolution.context, ofPage?.context ?? mapStrings(site.options.context, String))
    resolutions.push(resolution)
  }
}
