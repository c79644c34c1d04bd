import type {Options} from '@emdd/core'
import {visitType} from '@emdd/util/mdast'
import type {Task} from '@emdd/util/tasks'
import {mapStrings} from '@emdd/util/values'
import type {Root} from 'mdast'
import type {Hooks, Resolution} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import {runsCode} from '../pages/runs-code.js'
import type {SharedParts} from '../pages/shared-parts.js'
import {filledArguments} from '../pages/survey.js'
import {remarkAsMarkdown} from './as-markdown.js'
import {layoutPlugin} from './layout.js'
import {warnOfMarkup} from './markup-warnings.js'
import {closeOpenTags} from './open-tags.js'
import {sitePlugins} from './plugins.js'
import {createPageProcessor, type Processor, processFile} from './processor.js'
import {stateOf} from './state.js'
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
  readonly #known = new Map<Kind, Processor>()

  constructor(setting: Setting, siteVariable: object) {
    this.#setting = setting
    this.#siteVariable = siteVariable
  }

  process(kind: Kind, file: VFile): Task<string> {
    const processor = this.#known.get(kind) ?? this.#create(kind)
    this.#known.set(kind, processor)
    return processFile(processor, file, this.#setting.mayWait)
  }

  #create(kind: Kind): Processor {
    const {options, unlisted} = this.#setting.site
    const site = this.#siteVariable

    const hooks: Hooks = {
      beforeCalls: (resolution) => this.#prepare(resolution),
      runs(call) {
        stateOf(call.frame.resolution).ranCode ||= runsCode(call, sitePlugins)
        return true
      },
      unlisted,
      variables: {site},
      resultsStayRaw: kind === 'bare' || kind === 'layout',
      ...(kind === 'layout' ? {lastCall: layoutPlugin} : {filledArguments})
    }

    return createPageProcessor(
      {...options, ...this.#optionsOf(kind), context: undefined, scope: {...options.scope, site}},
      hooks
    )
  }

  #optionsOf(kind: Kind): Options {
    const {options, hasTheme} = this.#setting.site
    // The content has been through the user's plugins by the time that the layout gets it.
    if (kind === 'layout') return {remarkPlugins: [], rehypePlugins: [], transformUrl: undefined}
    if (kind === 'line') return {remarkPlugins: [], rehypePlugins: []}
    if (kind === 'text')
      return {to: 'expanded', remarkPlugins: [remarkAsMarkdown], rehypePlugins: []}

    const notePlaces = () => (tree: Root, file: VFile) => {
      const state = stateOf({file})

      if (hasTheme && kind === 'page') {
        new UnreadSyntax(file, state.notices).inTree(tree)
        closeOpenTags(tree)

        visitType(tree, 'code', ({lang, position}) => {
          if (lang === 'mermaid')
            state.diagram ??= {file: file.path, place: position?.start ?? {line: 1, column: 1}}
        })
      }

      if (hasTheme) warnOfMarkup(tree, file)
      state.links.notePlaces(tree)
    }

    return {remarkPlugins: [...(options.remarkPlugins ?? []), notePlaces]}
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
