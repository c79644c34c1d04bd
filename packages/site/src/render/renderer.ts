import {labelsIn, themeSettings, wholePage} from '@emdd/core/internal'
import {gatherHeadings, type HtmlHeading, isOwnHeading} from '@emdd/util/html'
import type {Task} from '@emdd/util/tasks'
import {giveToNextRun, placeOfDocArg, type Resolution} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import {localeOf} from '../config/locales.js'
import type {Site} from '../config/site.js'
import {variablesOf} from '../pages/for-each.js'
import type {Page, Rendering} from '../pages/page.js'
import {isAnnounced, isText, type Renamed, renamedAmong, unfinishedOf} from '../pages/plan.js'
import type {Routes} from '../pages/routes.js'
import {alwaysRunsCode} from '../pages/runs-code.js'
import type {SharedParts} from '../pages/shared-parts.js'
import {openingOf, titleOf} from '../pages/titles.js'
import {type Finding, findingOf} from '../sources/findings.js'
import {readPage} from '../sources/page-text.js'
import {hasFailed, reportFailure} from '../sources/read.js'
import {detach, detachTarget} from './detach.js'
import {isWholePage, layoutOf, wrapBody} from './layout.js'
import {PageLinks} from './page-links.js'
import type {PageTheme} from './page-theme.js'
import {type Kind, Processors} from './processors.js'
import {withoutReferences} from './references.js'
import {withShell} from './shell.js'
import {siteVariable} from './site-variable.js'
import {type PageState, stateOf, states} from './state.js'
import {Surrounder, type Surroundings} from './surroundings.js'
import {noteUnreadArguments, UnreadSyntax} from './unread.js'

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
  readonly #processors: Processors
  readonly #renamed: Renamed
  #current: PageState | undefined

  constructor(setting: RenderSetting, theme: PageTheme, writer: Writer) {
    const {site, pages} = setting
    this.#setting = setting
    this.#theme = theme
    this.#writer = writer
    this.#renamed = renamedAmong(pages)
    const current = () => this.#current
    this.#processors = new Processors(setting, siteVariable(site, pages, current), current)
  }

  *render(page: Page): Task<Rendering> {
    const {site, parts} = this.#setting
    const {file, included, findings, relocate} = readPage(page.path, site)
    const source = String(file)
    const state = this.#begin(page, file)
    const {links} = state
    const anchors = new Map<string, string>()
    let result: Composed | undefined
    let markdown: string | undefined
    if (site.hasTheme) themeSettings.set(file, this.#theme.labelsAndColorsFor(page, site))

    try {
      if (!hasFailed(file)) result = yield* this.#compose(page, file, anchors)
      if (result && site.configuration.llmsTxt && isAnnounced(page, site))
        markdown = yield* this.#asMarkdown(source, file)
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
    const {opening, body} = result
    const all = (pick: (it: Resolution) => Set<string>) => [
      ...new Set(state.resolutions.flatMap((it) => [...pick(it)]))
    ]
    const files = [...new Set([...included, ...all((it) => it.dependencies)])].map(detach)
    for (const id of links.ids) if (!anchors.has(id)) anchors.set(detach(id), '')
    const isCached = file.data.docArgs?.cache ?? site.configuration.cache
    const shared = [...parts.files, site.configuration.configurationFile ?? []].flat()

    return {
      digest: hasFailed(file)
        ? ''
        : this.#writer.write(body ? unfinishedOf(page) : page.output, result.html),
      title: detach(titleOf(opening)),
      ...structuredClone({
        opening,
        body,
        markdown,
        notices: state.notices.map(relocate),
        diagram: state.diagram && relocate(state.diagram)
      }),
      anchors,
      links: links
        .placed([...files, ...shared])
        .map((it) => detachTarget({...it, places: it.places.map(relocate)})),
      references: state.references.map(detachTarget),
      findings: structuredClone([...findings, ...file.messages.map(findingOf).map(relocate)]),
      uses: {
        files,
        modules: all((it) => it.modules),
        templates: [...all((it) => it.wantedTemplates), ...state.components].map(detach),
        routes: Array.from(links.names, detach),
        listsPages: state.listsPages,
        isVolatile: state.ranCode && isCached !== true
      }
    }
  }

  /** For a page that the theme makes itself. Its errors go to `findings`. */
  *surround(
    page: Page,
    findings: Finding[]
  ): Task<Pick<PageState, 'references'> & {surroundings?: Surroundings}> {
    const file = new VFile({path: page.output, value: '', data: {docArgs: page.docArgs}})
    const {references} = this.#begin(page, file)

    try {
      const surrounder = new Surrounder(this.#setting.site, this.#processors, file, page.title)
      return {references, surroundings: yield* surrounder.all()}
    } catch (error) {
      reportFailure(file, error, 'page-error', 'Cannot build this page')
      findings.push(...file.messages.filter((it) => it.fatal).map(findingOf))
      return {references}
    }
  }

  #begin(page: Page, file: VFile): PageState {
    const {site, routes} = this.#setting

    this.#current = {
      page,
      file: file.path,
      components: new Set(),
      links: new PageLinks(page, site, {renamed: this.#renamed, routes}, file),
      references: [],
      resolutions: [],
      notices: [],
      listsPages: false,
      ranCode: alwaysRunsCode(site.options)
    }

    states.set(file, this.#current)
    return this.#current
  }

  #process(kind: Kind, file: VFile): Task<string> {
    const {item} = stateOf({file}).page
    if (item) giveToNextRun(file, {variables: variablesOf(item, this.#setting.site)})
    return this.#processors.process(kind, file)
  }

  /** The page is run once more, from the start. It has had its warnings. */
  *#asMarkdown(source: string, rendered: VFile): Task<string> {
    const file = new VFile({path: rendered.path, value: source})
    states.set(file, {...stateOf({file: rendered}), resolutions: []})

    try {
      return `${(yield* this.#process('text', file)).trim()}\n`
    } finally {
      rendered.messages.push(...file.messages.filter((it) => it.fatal))
      states.delete(file)
    }
  }

  *#compose(page: Page, file: VFile, anchors: Map<string, string>): Task<Composed> {
    const {site, parts} = this.#setting
    const state = stateOf({file})
    const {links} = state

    if (page.isBare) {
      const text = yield* this.#process(isText(page) ? 'text' : 'bare', file)
      return {html: `${text.trim()}\n`, opening: openingOf(page.docArgs.title, [], file)}
    }

    const unread = site.hasTheme ? new UnreadSyntax(file, state.notices, site) : undefined
    const processed = yield* this.#process('page', file)
    const written = unread?.withoutVueBlocks(processed) ?? processed
    const found = {headings: [] as HtmlHeading[], ids: []}
    const content = links.rewrite(written, page.path, gatherHeadings(written, found))
    const docArgs = file.data.docArgs ?? {}
    const headings = found.headings.filter(isOwnHeading).map((it) => ({...it, text: it.label}))
    const firstTexts = headings.slice(0, 2).map(({text}) => text)
    const given = docArgs.title ?? (site.hasTheme ? this.#theme.nameOfHero(docArgs) : undefined)
    const opening = openingOf(given, firstTexts.map(withoutReferences), file)
    const title = titleOf(openingOf(docArgs.title, firstTexts, file))
    noteUnreadArguments(file, state.notices, site)
    const isThemed = site.hasTheme && this.#takesTheme(docArgs, file)
    const name = isThemed ? undefined : layoutOf(docArgs, site)
    const surrounder = new Surrounder(site, this.#processors, file, title)
    let body = name === undefined ? content : yield* surrounder.layout(name, content)

    for (const {id, text} of headings)
      if (id && !anchors.has(id)) anchors.set(detach(id), detach(withoutReferences(text)))
    for (const {tree} of state.resolutions)
      for (const [id, label] of labelsIn(tree)) anchors.set(detach(id), label)
    body = wrapBody(
      body,
      yield* surrounder.amble('preamble', parts),
      yield* surrounder.amble('postamble', parts)
    )
    const isWhole = isWholePage(body)
    if (isWhole || site.configuration.output?.type === 'html')
      return {html: `${(isWhole ? withShell(body, surrounder.head()) : body).trimEnd()}\n`, opening}
    const surroundings = isThemed ? yield* surrounder.all() : undefined

    // An argument of a wrong type is left for the page to refuse.
    file.data.docArgs = {
      ...docArgs,
      ...(isThemed && {lang: docArgs.lang || localeOf(page.output, site.locales).lang}),
      title: typeof docArgs.title === 'object' ? (docArgs.title ?? title) : title
    }

    const [start = '', end = ''] = links.rewrite(wholePage(slot, file), page.path).split(slot)
    if (!surroundings) return {html: withShell(start, surrounder.head()) + body + end, opening}
    const shell: [string, string] = [start, end]
    const rendered = {page, site, docArgs, opening, links, file, shell, surroundings}
    const {staged, ...about} = this.#theme.bodyFor(body, rendered)
    return {html: staged, opening, body: about}
  }

  /** In a site with no templates, a layout can only be that of another generator. */
  #takesTheme(docArgs: Record<string, unknown>, file: VFile): boolean {
    const {layout: name} = docArgs
    const {resolutions, notices} = stateOf({file})
    const templates = resolutions[0]?.templates
    if (name === undefined) return true
    if (typeof name !== 'string' || name === '' || templates?.has(name)) return false
    if (name === 'home' && this.#theme.isHome(docArgs)) return true
    if (this.#setting.site.compat?.generator.layouts?.includes(name)) return true
    if (templates?.size) return false
    const place = placeOfDocArg(file, 'layout') ?? {line: 1, column: 1}
    notices.push({kind: 'layout', name, file: file.path, place})
    return true
  }
}
