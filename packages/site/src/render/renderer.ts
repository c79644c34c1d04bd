import {randomUUID} from 'node:crypto'
import {join} from 'node:path'
import type {Options} from '@emdd/core'
import {labelsIn, themeSettings, wholePage} from '@emdd/core/internal'
import {gatherHeadings, type HtmlHeading, isOwnHeading} from '@emdd/util/html'
import type {Task} from '@emdd/util/tasks'
import {mapStrings} from '@emdd/util/values'
import type {Root} from 'mdast'
import {type Hooks, placeOfDocArg, type Resolution} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import type {Page, Rendering} from '../pages/page.js'
import {type Renamed, renamedAmong} from '../pages/plan.js'
import type {Routes} from '../pages/routes.js'
import {alwaysRunsCode, runsCode} from '../pages/runs-code.js'
import type {SharedParts} from '../pages/shared-parts.js'
import {openingOf, titleOf} from '../pages/titles.js'
import {findingOf} from '../sources/findings.js'
import {hasFailed, readSource, reportFailure} from '../sources/read.js'
import {detach, detachTarget} from './detach.js'
import {isWholePage, layoutOf, layoutPlugin, wrapBody} from './layout.js'
import {warnOfMarkup} from './markup-warnings.js'
import {closeOpenTags} from './open-tags.js'
import {PageLinks} from './page-links.js'
import type {PageTheme} from './page-theme.js'
import {sitePlugins} from './plugins.js'
import {createPageProcessor, type Processor, processFile} from './processor.js'
import {withoutReferences} from './references.js'
import {siteVariable} from './site-variable.js'
import {type PageState, stateOf, states} from './state.js'
import {UnreadSyntax} from './unread.js'

export interface RenderSetting {
  site: Site
  pages: Page[]
  routes: Routes
  parts: SharedParts
  mayWait: boolean
}

type Composed = Pick<Rendering, 'opening' | 'body'> & {html: string}

interface Writer {
  /** Gives the content's hash. */
  write(output: string, content: string): string
}

/** Stands for the body while the page around it is made. */
const slot = '<!--\uFDEF-->'

/** Renders a site's pages, one at a time. */
export class Renderer {
  readonly #setting: RenderSetting
  readonly #theme: PageTheme
  readonly #writer: Writer
  readonly #processors = new Map<string, Processor>()
  readonly #scope: Record<string, unknown>
  readonly #renamed: Renamed
  #current: {page: Page; state: PageState} | undefined

  constructor(setting: RenderSetting, theme: PageTheme, writer: Writer) {
    const {site, pages} = setting
    this.#setting = setting
    this.#theme = theme
    this.#writer = writer
    this.#renamed = renamedAmong(pages)
    this.#scope = {...site.options.scope, site: siteVariable(site, pages, () => this.#current)}
  }

  *render(page: Page): Task<Rendering> {
    const {site, parts, routes} = this.#setting
    const file = readSource(join(site.source, page.path), site.options)
    const links = new PageLinks(page, site, {renamed: this.#renamed, routes}, file)
    const state: PageState = {
      links,
      references: [],
      resolutions: [],
      notices: [],
      listsPages: false,
      ranCode: alwaysRunsCode(site.options)
    }
    const anchors = new Map<string, string>()
    let result: Composed | undefined
    states.set(file, state)
    if (site.hasTheme) themeSettings.set(file, this.#theme.labelsAndColorsFor(page, site))
    this.#current = {page, state}

    try {
      if (!hasFailed(file)) result = yield* this.#compose(page, file, anchors)
    } catch (error) {
      reportFailure(file, error, 'page-error', 'Cannot build this page')
      const tree = state.resolutions[0]?.tree
      // A user's code may yet have changed its URLs.
      if (tree && !alwaysRunsCode(site.options)) links.followWritten(tree)
    }

    // A WeakMap would keep the page's trees through every minor collection until a major one.
    states.delete(file)
    themeSettings.delete(file)
    result ??= {html: '', opening: openingOf(undefined, [], file)}
    const all = (pick: (it: Resolution) => Set<string>) => [
      ...new Set(state.resolutions.flatMap((it) => [...pick(it)]))
    ]
    const files = all((it) => it.dependencies).map(detach)
    for (const id of links.ids) if (!anchors.has(id)) anchors.set(detach(id), '')
    const isCached = file.data.docArgs?.cache ?? site.configuration.cache

    return {
      digest: hasFailed(file) ? '' : this.#writer.write(page.output, result.html),
      size: result.html.length,
      title: detach(titleOf(result.opening)),
      ...structuredClone({opening: result.opening, body: result.body, notices: state.notices}),
      anchors,
      links: links.placed([...files, ...parts.files]).map(detachTarget),
      references: state.references.map(detachTarget),
      findings: file.messages.length > 0 ? structuredClone(file.messages.map(findingOf)) : [],
      uses: {
        files,
        modules: all((it) => it.modules),
        templates: all((it) => it.wantedTemplates).map(detach),
        routes: Array.from(links.names, detach),
        listsPages: state.listsPages,
        isVolatile: state.ranCode && isCached !== true
      }
    }
  }

  *#compose(page: Page, file: VFile, anchors: Map<string, string>): Task<Composed> {
    const {site, parts, mayWait} = this.#setting
    const state = stateOf({file})
    const {links} = state
    const unread = site.hasTheme ? new UnreadSyntax(file, state.notices) : undefined
    const processed = yield* processFile(
      this.#processor(page.isBare ? 'bare' : 'page'),
      file,
      mayWait
    )
    if (page.isBare)
      return {html: `${processed.trim()}\n`, opening: openingOf(page.docArgs.title, [], file)}

    const written = unread?.withoutVueBlocks(processed) ?? processed
    const found = {headings: [] as HtmlHeading[], ids: []}
    const content = links.rewrite(written, page.path, gatherHeadings(written, found))
    const docArgs = file.data.docArgs ?? {}
    const headings = found.headings.filter(isOwnHeading).map((it) => ({...it, text: it.label}))
    const firstTexts = headings.slice(0, 2).map(({text}) => text)
    const given = docArgs.title ?? (site.hasTheme ? this.#theme.nameOfHero(docArgs) : undefined)
    const opening = openingOf(given, firstTexts.map(withoutReferences), file)
    const title = titleOf(openingOf(docArgs.title, firstTexts, file))
    const isThemed = site.hasTheme && this.#takesTheme(docArgs, file)
    const name = isThemed ? undefined : layoutOf(docArgs, site)
    let body = content

    if (name !== undefined) {
      // The content is clean by now, and would lose its highlighting if it were sanitised again.
      const contentToken = site.isTrusted ? undefined : `<span class="${randomUUID()}"></span>`
      state.layout = {name, title, content: contentToken ?? content}
      file.value = ''
      body = links.rewrite(
        yield* processFile(this.#processor('layout'), file, mayWait),
        page.output
      )
      if (contentToken) body = body.replace(contentToken, () => content)
    }

    for (const {id, text} of headings)
      if (id && !anchors.has(id)) anchors.set(detach(id), detach(withoutReferences(text)))
    for (const {tree} of state.resolutions)
      for (const [id, label] of labelsIn(tree)) anchors.set(detach(id), label)
    body = wrapBody(
      body,
      links.rewrite(parts.preamble, page.output),
      links.rewrite(parts.postamble, page.output)
    )
    if (site.configuration.output?.type === 'html' || isWholePage(body))
      return {html: `${body.trimEnd()}\n`, opening}

    // An argument of a wrong type is left for the page to refuse.
    file.data.docArgs = {
      ...docArgs,
      title: typeof docArgs.title === 'object' ? (docArgs.title ?? title) : title
    }

    if (!isThemed) return {html: this.#pageAround(body, page, file), opening}
    const {html, ...about} = this.#theme.bodyFor(body, {page, site, docArgs, opening, links, file})
    file.data.docArgs = this.#theme.argumentsFor(page, site, file.data.docArgs)
    return {html: this.#pageAround(html, page, file), opening, body: about}
  }

  /** In a site with no templates, a layout can only be that of another generator. */
  #takesTheme(docArgs: Record<string, unknown>, file: VFile): boolean {
    const {layout: name} = docArgs
    const {resolutions, notices} = stateOf({file})
    const templates = resolutions[0]?.templates
    if (name === undefined) return true
    if (typeof name !== 'string' || name === '' || templates?.has(name)) return false
    if (name === 'home' && this.#theme.isHome(docArgs)) return true
    if (templates?.size) return false
    const place = placeOfDocArg(file, 'layout') ?? {line: 1, column: 1}
    notices.push({kind: 'layout', name, file: file.path, place})
    return true
  }

  #pageAround(body: string, page: Page, file: VFile): string {
    const shell = stateOf({file}).links.rewrite(wholePage(slot, file), page.path)
    const at = shell.indexOf(slot)
    return shell.slice(0, at) + body + shell.slice(at + slot.length)
  }

  #processor(kind: 'page' | 'bare' | 'layout'): Processor {
    const known = this.#processors.get(kind)
    if (known) return known
    const {options, unlisted, hasTheme} = this.#setting.site

    const notePlaces = () => (tree: Root, file: VFile) => {
      const {links, notices} = stateOf({file})

      if (hasTheme && kind === 'page') {
        new UnreadSyntax(file, notices).inTree(tree)
        closeOpenTags(tree)
      }

      if (hasTheme) warnOfMarkup(tree, file)
      links.notePlaces(tree)
    }

    // The content has been through the user's plugins by the time that the layout gets it.
    const own: Options =
      kind === 'layout'
        ? {remarkPlugins: [], rehypePlugins: [], transformUrl: undefined}
        : {remarkPlugins: [...(options.remarkPlugins ?? []), notePlaces]}
    const hooks: Hooks = {
      beforeCalls: (resolution) => this.#prepare(resolution),
      runs(call) {
        stateOf(call.frame.resolution).ranCode ||= runsCode(call, sitePlugins)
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
