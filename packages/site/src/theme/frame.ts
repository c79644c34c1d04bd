import {escapeHtml} from '@emdd/util/html'
import type {PartName} from '../config/configuration.js'
import {contentEnd, contentStart} from '../search/text.js'
import type {Staged} from './body.js'
import {type Header, headerOf} from './parts/header.js'
import {foldedOutline, outlineColumn} from './parts/outline.js'

/** The parts that need the other pages. Strings are HTML. */
export interface Frame {
  header: Omit<Header, 'links'>
  navigation: string
  posts: string
  meta: string
  pager: string
  /** The folders of the languages that have a page for a missing address. */
  fallbacks: string[]
}

const forScript = [
  'copy',
  'copied',
  'search',
  'noResults',
  'searchFailed',
  'loading',
  'close'
] as const

/** Put the parts together, each within the site's own template for it if there is one. */
export function framed({hero, content, outline, surroundings}: Staged, frame: Frame): string {
  const {header: links, footer, parts} = surroundings
  const {words, logo} = frame.header
  const part = (name: PartName, html: string) => parts[name]?.join(html) ?? html
  const searched = (html: string) => `${contentStart}${html}\n${contentEnd}`
  const settings = {
    words: Object.fromEntries(forScript.map((it) => [it, words[it]])),
    fallbacks: frame.fallbacks
  }

  const main = hero
    ? searched(part('hero', hero) + part('content', content))
    : part('content', searched(content))
  const sections = part('outline', outline)

  return `<a class="emdd-skip" href="#emdd-content">${escapeHtml(words.skip)}</a>
${part('header', headerOf({...frame.header, links, logo: part('logo', logo)}))}
<div class="emdd-columns${hero ? ' emdd-home' : ''}" data-settings="${escapeHtml(JSON.stringify(settings))}">
<nav id="emdd-pages" aria-label="${escapeHtml(words.pages)}" popover>
${links && `<div class="emdd-links">${links}</div>`}${part('navigation', frame.navigation)}
</nav>
<main id="emdd-content">
${foldedOutline(sections, words)}${main}${frame.posts}${part('meta', frame.meta)}${part('pager', frame.pager)}</main>
${outlineColumn(sections, words)}</div>${part('footer', footer && `\n<footer class="emdd-footer">${footer}</footer>`)}`
}
