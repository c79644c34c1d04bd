// What the configuration puts around a page. It is made with the page, whose values and links it shares.

import {randomUUID} from 'node:crypto'
import {escapeHtml} from '@emdd/util/html'
import type {Task} from '@emdd/util/tasks'
import {Lines} from 'mdast-util-emdd/internal'
import {declareTemplate, giveToNextRun} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import type {Resource} from '../config/brand.js'
import {type HeaderLink, type PartName, partNames} from '../config/configuration.js'
import {localeOf} from '../config/locales.js'
import type {Site} from '../config/site.js'
import {encodePath, labelOf, urlBetween} from '../files/paths.js'
import {variablesOf} from '../pages/for-each.js'
import {indexName, isFallback} from '../pages/plan.js'
import type {SharedParts} from '../pages/shared-parts.js'
import type {Processors} from './processors.js'
import type {ShellChanges} from './shell.js'
import {type Layout, stateOf, states} from './state.js'

/** All are HTML. */
export interface Surroundings extends Pick<ShellChanges, 'styles' | 'head'> {
  header: string
  footer: string
  /** What the site's template for a part gave, cut wherever the theme's own part goes. */
  parts: Partial<Record<PartName, string[]>>
}

const mayHaveCalls = /@\[?\w+(?:\]?\(|[\w.]*[?;|])/

/** The URL of a resource in the page at `output`. */
export function urlOfResource(resource: Resource, output: string, site: Site): string {
  if ('url' in resource) return resource.url
  return isFallback(output, site)
    ? site.base + encodePath(resource.output)
    : urlBetween(output, resource.output)
}

/** Fills the templates around the page in `file`, once its content is rendered. */
export class Surrounder {
  readonly #site: Site
  readonly #processors: Processors
  readonly #file: VFile
  readonly #title: string

  constructor(site: Site, processors: Processors, file: VFile, title: string) {
    this.#site = site
    this.#processors = processors
    this.#file = file
    this.#title = title
  }

  *layout(name: unknown, content: string): Task<string> {
    // The content is clean by now, and would lose its highlighting if it were sanitised again.
    return this.#site.isTrusted
      ? yield* this.#fill({name, content, needsContent: true})
      : (yield* this.#around(name, true)).join(content)
  }

  *amble(name: 'preamble' | 'postamble', parts: SharedParts): Task<string> {
    const {links, page} = stateOf({file: this.#file})
    const body = parts[name]
    if (!mayHaveCalls.test(body)) return links.rewrite(body, page.output)
    const file = {path: labelOf(this.#site[name] ?? ''), lines: new Lines(body)}
    const template = declareTemplate(name, {body, args: 'title?'}, {file, locate: (it) => it})
    return yield* this.#fill({name, template, content: '', needsContent: false})
  }

  head(): Pick<ShellChanges, 'styles' | 'head'> {
    const {links, page} = stateOf({file: this.#file})
    const {styles, head} = this.#site.brand
    const urls = styles.map((it) => urlOfResource(it, page.output, this.#site))

    return {
      styles: urls.map((it) => `<link rel="stylesheet" href="${escapeHtml(it)}">\n`).join(''),
      head: head && `${links.rewrite(head, indexName)}\n`
    }
  }

  *all(): Task<Surroundings> {
    const {configuration, locales} = this.#site
    const {header, footer, folder} = localeOf(stateOf({file: this.#file}).page.output, locales)
    const parts: Surroundings['parts'] = {}

    for (const part of partNames) {
      const name = configuration.parts?.[part]
      if (name) parts[part] = yield* this.#around(name, part === 'content')
    }

    return {
      ...this.head(),
      header: header.map((it) => this.#link(it, folder)).join('\n'),
      footer: footer ? yield* this.#line(footer) : '',
      parts
    }
  }

  /** It leads to the page in the reader's language, if there is one. */
  #link({label, link}: HeaderLink, folder: string): string {
    const {links} = stateOf({file: this.#file})
    const own = folder + link.replace(/^\.?\//, '')
    const url = folder && links.exists(own) ? own : link
    return links.rewrite(`<a href="${escapeHtml(url)}">${escapeHtml(label)}</a>`, indexName)
  }

  *#line(markdown: string): Task<string> {
    const {configuration, source} = this.#site
    const state = stateOf({file: this.#file})
    const path = labelOf(configuration.configurationFile ?? source)
    const file = new VFile({path, value: markdown, data: {docArgs: this.#file.data.docArgs ?? {}}})
    states.set(file, state)

    try {
      return state.links.rewrite(yield* this.#processors.process('line', file), indexName)
    } finally {
      // Its lines are not those of the configuration.
      for (const message of file.messages)
        this.#file.messages.push(
          Object.assign(message, {place: undefined, reason: `In \`footer\`: ${message.reason}`})
        )
    }
  }

  *#around(name: unknown, needsContent: boolean): Task<string[]> {
    const content = `<span class="${randomUUID()}"></span>`
    return (yield* this.#fill({name, content, needsContent})).split(content)
  }

  *#fill(layout: Omit<Layout, 'title'>): Task<string> {
    const file = this.#file
    const state = stateOf({file})
    const {item, output} = state.page
    state.layout = {...layout, title: this.#title}
    file.value = ''
    if (item) giveToNextRun(file, {variables: variablesOf(item, this.#site)})
    return state.links.rewrite(yield* this.#processors.process('layout', file), output)
  }
}
