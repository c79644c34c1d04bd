import {randomUUID} from 'node:crypto'
import {join} from 'node:path'
import type {Options} from '@emdd/core'
import {wholePage} from '@emdd/core/internal'
import {gatherHeadings, type HtmlHeading, isOwnHeading} from '@emdd/html'
import type {Task} from '@emdd/tasks'
import {mapStrings} from '@emdd/values'
import type {Root} from 'mdast'
import type {Hooks, Resolution} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import {findingOf} from '../findings.js'
import {PageLinks} from '../links/page-links.js'
import {withoutReferences} from '../links/references.js'
import type {Staging} from '../output/staging.js'
import {numberOf} from '../plugins/math.js'
import type {HeldSources} from '../sources/held.js'
import {hasFailed, readSource, reportFailure} from '../sources/read.js'
import {Theme} from '../theme/theme.js'
import {detach, detachTarget} from './detach.js'
import {isWholePage, layoutOf, layoutPlugin, wrapBody} from './layout.js'
import type {Page, Rendering} from './page.js'
import {type Renamed, renamedAmong} from './plan.js'
import {
  alwaysRunsCode,
  createPageProcessor,
  type Processor,
  processFile,
  runsCode
} from './processor.js'
import type {SharedParts} from './shared-parts.js'
import {siteVariable} from './site-variable.js'
import {type PageState, stateOf, states} from './state.js'
import {titleOf} from './survey.js'

export interface Setting {
  site: Site
  pages: Page[]
  parts: SharedParts
  staging: Staging
  held?: HeldSources
  mayWait: boolean
}

type Writer = Pick<Staging, 'write'>

/** Stands for the body while the page around it is made. */
const slot = '<!--\uFDEF-->'

/** Renders a site's pages into the staging folder, one at a time. */
export class Renderer {
  readonly #setting: Setting
  readonly #writer: Writer
  readonly #processors = new Map<string, Processor>()
  readonly #scope: Record<string, unknown>
  readonly #renamed: Renamed
  readonly #theme: Theme | undefined
  #current: {page: Page; state: PageState} | undefined

  constructor(setting: Setting, writer: Writer = setting.staging) {
    const {site, pages} = setting
    this.#setting = setting
    this.#writer = writer
    this.#renamed = renamedAmong(pages)
    this.#theme = site.hasTheme ? new Theme(site, pages) : undefined
    this.#scope = {...site.options.scope, site: siteVariable(site, pages, () => this.#current)}
  }

  *render(page: Page): Task<Rendering> {
    const {site, parts, held} = this.#setting
    const path = join(site.source, page.path)
    const file = readSource(path, site.options, held?.take(path))
    const links = new PageLinks(page, site, this.#renamed, file)
    const state: PageState = {
      links,
      references: [],
      equations: [],
      resolutions: [],
      lists: new Set(),
      ranCode: alwaysRunsCode(site.options)
    }
    const anchors = new Map<string, string>()
    let result = {html: '', title: ''}
    states.set(file, state)
    this.#current = {page, state}

    try {
      if (!hasFailed(file)) result = yield* this.#compose(page, file, anchors)
    } catch (error) {
      reportFailure(file, error, 'page-error', 'Cannot build this page')
    }

    // A WeakMap would keep the page's trees through every minor collection until a major one.
    states.delete(file)
    const all = (pick: (it: Resolution) => Set<string>) => [
      ...new Set(state.resolutions.flatMap((it) => [...pick(it)]))
    ]
    const files = all((it) => it.dependencies).map(detach)
    for (const id of links.ids) if (!anchors.has(id)) anchors.set(detach(id), '')
    const isCached = file.data.docArgs?.cache ?? site.configuration.cache

    return {
      digest: hasFailed(file) ? '' : this.#writer.write(page.output, result.html),
      title: detach(withoutReferences(result.title)),
      anchors,
      links: links.placed([...files, ...parts.files]).map(detachTarget),
      references: state.references.map(detachTarget),
      findings: file.messages.length > 0 ? structuredClone(file.messages.map(findingOf)) : [],
      uses: {
        files,
        modules: all((it) => it.modules),
        templates: all((it) => it.wantedTemplates).map(detach),
        lists: [...state.lists],
        isVolatile: state.ranCode && isCached !== true
      }
    }
  }

  *#compose(
    page: Page,
    file: VFile,
    anchors: Map<string, string>
  ): Task<{html: string; title: string}> {
    const {site, parts, mayWait} = this.#setting
    const state = stateOf({file})
    const {links} = state
    const written = yield* processFile(
      this.#processor(page.isBare ? 'bare' : 'page'),
      file,
      mayWait
    )
    if (page.isBare)
      return {html: `${written.trim()}\n`, title: titleOf(page.docArgs, undefined, file)}

    const found = {headings: [] as HtmlHeading[], ids: []}
    const content = links.rewrite(written, page.path, gatherHeadings(written, found))
    const docArgs = file.data.docArgs ?? {}
    const headings = found.headings.filter(isOwnHeading).map((it) => ({...it, text: it.label}))
    const title = titleOf(docArgs, headings[0]?.text, file)
    const name = layoutOf(docArgs, site)
    let body = content

    if (name !== undefined) {
      // The content is clean by now, and would lose its highlighting if it were sanitised again.
      const standIn = site.isTrusted ? undefined : `<span class="${randomUUID()}"></span>`
      state.layout = {name, title, content: standIn ?? content}
      file.value = ''
      body = links.rewrite(
        yield* processFile(this.#processor('layout'), file, mayWait),
        page.output
      )
      if (standIn) body = body.replace(standIn, () => content)
    }

    for (const {id, text} of headings)
      if (id && !anchors.has(id)) anchors.set(detach(id), detach(withoutReferences(text)))
    for (const [index, label] of state.equations.entries())
      if (label) anchors.set(detach(label), numberOf(index))
    body = wrapBody(
      body,
      links.rewrite(parts.preamble, page.output),
      links.rewrite(parts.postamble, page.output)
    )
    if (site.configuration.output?.type === 'html' || isWholePage(body))
      return {html: `${body.trimEnd()}\n`, title}

    // An argument of a wrong type is left for the page to refuse.
    file.data.docArgs = {
      ...docArgs,
      title: typeof docArgs.title === 'object' ? (docArgs.title ?? title) : title
    }

    if (this.#theme && name === undefined && docArgs.layout === undefined) {
      state.lists.add('navigation')
      file.data.docArgs = this.#theme.argumentsFor(page, file.data.docArgs)
      body = this.#theme.around(body, page, headings)
    }

    return {html: this.#pageAround(body, page, file), title}
  }

  #pageAround(body: string, page: Page, file: VFile): string {
    const shell = stateOf({file}).links.rewrite(wholePage(slot, file), page.path)
    const at = shell.indexOf(slot)
    return shell.slice(0, at) + body + shell.slice(at + slot.length)
  }

  #processor(kind: 'page' | 'bare' | 'layout'): Processor {
    const known = this.#processors.get(kind)
    if (known) return known
    const {options, unlisted} = this.#setting.site
    const notePlaces = () => (tree: Root, file: VFile) => stateOf({file}).links.notePlaces(tree)

    // The content has been through the user's plugins by the time that the layout gets it.
    const own: Options =
      kind === 'layout'
        ? {remarkPlugins: [], rehypePlugins: [], transformUrl: undefined}
        : {remarkPlugins: [...(options.remarkPlugins ?? []), notePlaces]}
    const hooks: Hooks = {
      beforeCalls: (resolution) => this.#prepare(resolution),
      runs(call) {
        stateOf(call.frame.resolution).ranCode ||= runsCode(call)
        return true
      },
      unlisted,
      variables: {site: this.#scope.site},
      resultsStayRaw: kind !== 'page',
      ...(kind === 'layout' && {lastCall: layoutPlugin})
    }

    const processor = createPageProcessor(
      {...options, ...own, context: undefined, scope: this.#scope},
      hooks
    )
    this.#processors.set(kind, processor)
    return processor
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
