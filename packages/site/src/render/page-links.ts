import {posix} from 'node:path'
import {
  decodeReferences,
  decodeUrl,
  escapeHtml,
  mapAttributes,
  mapAttributeUrls,
  mapCssUrls
} from '@emdd/util/html'
import {hasSentinels} from '@emdd/util/text'
import type {Html, Nodes} from 'mdast'
import {Lines, type Listeners} from 'mdast-util-emdd/internal'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import type {Link, Page, Place, Target} from '../pages/page.js'
import {indexName, type Renamed} from '../pages/plan.js'
import type {Routes} from '../pages/routes.js'
import {follow} from '../pages/urls.js'
import {readSource} from '../sources/read.js'
import {followAsIn} from './compat-urls.js'

/** The attributes that lead to a file. That of a form leads to a program. */
const followed = new Set(['data', 'href', 'poster', 'src', 'srcset', 'xlink:href'])
const mayMatter = new RegExp(`<a\\b|<style|(?:id|style|${[...followed].join('|')})\\s*=`, 'i')

/** Rewrites the URLs in a page's HTML, and notes where each leads and where it was written. */
export class PageLinks {
  readonly ids = new Set<string>()
  /** Those that were looked for among the routes. */
  readonly names = new Set<string>()
  readonly #routes: Routes
  readonly #page: Page
  readonly #site: Site
  readonly #renamed: Renamed
  readonly #source: {file: string; lines: Lines}
  readonly #links = new Map<string, Target & {written: string}>()
  readonly #rewritten = new Set<string>()
  readonly #places = new Map<string, Place[]>()
  readonly #htmlNodes: Html[] = []

  constructor(
    page: Page,
    site: Site,
    {renamed, routes}: {renamed: Renamed; routes: Routes},
    file: VFile
  ) {
    this.#routes = routes
    this.#page = page
    this.#site = site
    this.#renamed = renamed
    this.#source = {file: file.path, lines: new Lines(String(file))}
  }

  targetOf(url: string): Target | undefined {
    const found = this.#follow(url, this.#page.path)
    return found && {path: found.path, anchor: found.anchor}
  }

  /** Whether a URL from the site's root leads to a page or a file. */
  exists(url: string): boolean {
    const path = `/${this.#follow(url, indexName)?.path}`
    this.names.add(path)
    return this.#routes.has(path)
  }

  /** `from` is the file that relative URLs start from. */
  rewrite(html: string, from: string, also?: Listeners): string {
    const rewriteUrl = (url: string) => this.#rewriteUrl(url, from)
    const map = (name: string, value: string, quoted: boolean, tagName: string) => {
      if (name === 'id' || (name === 'name' && tagName === 'a'))
        this.ids.add(decodeReferences(value))
      if (name === 'style' ? !value.includes('(') : !followed.has(name)) return value
      const decoded = decodeReferences(value)
      const rewritten = mapAttributeUrls(name, decoded, rewriteUrl, tagName)
      if (rewritten === decoded) return value
      return quoted ? escapeHtml(rewritten) : `"${escapeHtml(rewritten)}"`
    }

    if (!also && !mayMatter.test(html)) return html
    return mapAttributes(html, map, also, (css) => mapCssUrls(css, rewriteUrl))
  }

  notePlace(url: string, place: Place): void {
    const key = decodeUrl(url)
    const places = this.#places.get(key)
    if (places) places.push(place)
    else this.#places.set(key, [place])
  }

  notePlaces(node: Nodes): undefined {
    const {type} = node
    if (type === 'text' || type === 'inlineCode') return
    const {url, children}: {type: string; url?: string; children?: Nodes[]} = node

    if (url !== undefined && node.position)
      this.notePlace(url, {file: this.#source.file, place: node.position.start})
    else if (type === 'html' && node.position) this.#htmlNodes.push(node)
    if (children) for (const child of children) this.notePlaces(child)
  }

  /** For a page that gave no HTML, so that its links are still checked. */
  followWritten(node: Nodes): void {
    const place = node.position?.start

    if (place && 'url' in node && !hasSentinels(node.url)) {
      this.notePlace(node.url, {file: this.#source.file, place})
      this.#rewriteUrl(node.url, this.#page.path)
    }

    if ('children' in node) for (const child of node.children) this.followWritten(child)
  }

  /** What calls gave has no position, so its URLs are looked for in the page and then in `paths`. */
  placed(paths: string[]): Link[] {
    let others: Array<{file: string; lines: Lines}> | undefined

    // One to an id of this page holds for as long as the page does.
    const mayBreak = ({path, anchor}: Target) => path !== this.#page.output || !this.ids.has(anchor)

    return [...this.#links.values()].filter(mayBreak).map(({written, path, anchor}) => {
      const noted = this.#places.get(decodeUrl(written)) ?? this.#placesInHtml(written)
      if (noted.length > 0) return {written, path, anchor, places: noted}

      others ??= paths
        .map((it) => readSource(it, this.#site.options))
        .map((it) => ({file: it.path, lines: new Lines(String(it))}))
      const spellings = [written, decodeUrl(written), posix.basename(decodeUrl(written))]
      return {written, path, anchor, places: [search(spellings, [this.#source, ...others])]}
    })
  }

  #follow(url: string, from: string): ReturnType<typeof follow> {
    const route = (name: string) => {
      this.names.add(name)
      return this.#routes.get(name)
    }

    const way = {from, at: this.#page.output, renamed: this.#renamed, route}
    const {compat} = this.#site
    return compat
      ? followAsIn(compat, url, way, this.#page, this.#site)
      : follow(url, way, this.#site)
  }

  #rewriteUrl(written: string, from: string): string {
    const found = this.#follow(written.trim(), from)
    if (!found) return this.#site.compat?.generator.plainUrl?.(written, '/') ?? written
    const {url, path, anchor} = found
    // A layout has the page's links in it again, as they were rewritten.
    if (from !== this.#page.output || !this.#rewritten.has(written))
      this.#links.set(`${written}\n${path}`, {written, path, anchor})
    if (!this.#places.has(decodeUrl(url))) this.#rewritten.add(url)
    return url
  }

  #placesInHtml(url: string): Place[] {
    const {file, lines} = this.#source

    return this.#htmlNodes.flatMap(({value, position}) => {
      const offset = value.includes(url) ? lines.text.indexOf(url, position?.start.offset) : -1
      return offset === -1 ? [] : {file, place: lines.pointAt(offset)}
    })
  }
}

function search(spellings: string[], texts: Array<{file: string; lines: Lines}>): Place {
  // Prose may name the file too, so what is written as a URL goes first.
  for (const before of [`(?<=[("'<=/]|\\]:\\s*)`, '(?<![\\w.-])']) {
    for (const spelling of spellings.filter(Boolean)) {
      const whole = new RegExp(`${before}${spelling.replace(/\W/g, '\\$&')}(?![\\w-])`)

      for (const {file, lines} of texts) {
        const offset = lines.text.search(whole)
        if (offset !== -1) return {file, place: lines.pointAt(offset)}
      }
    }
  }

  return {file: texts[0]?.file ?? '', place: {line: 1, column: 1}}
}
