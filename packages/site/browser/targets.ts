// Shows what a link or a search result leads to, wherever it is folded away.

import {fold} from '../src/search/terms.js'
import {all} from './dom.js'
import {reveal} from './tabs.js'

const key = 'emdd-found'

/** For the page that a result leads to: its address, then the words that were found. */
export function noteFound(found: string[]): void {
  try {
    sessionStorage.setItem(key, JSON.stringify(found))
  } catch {
    // Storage is switched off, so only the section's heading is shown.
  }
}

export function followTargets(main: HTMLElement): void {
  function show(): void {
    const [target] = all(':target', main)
    if (target && reveal(target)) target.scrollIntoView()
    revealWords(target ?? main, main)
  }

  // A browser knows the target only once the page is read.
  setTimeout(show)
  addEventListener('hashchange', show)
  // A link to the address that is shown already changes no hash.
  addEventListener('click', ({target}) => (target as Element).closest('a') && setTimeout(show))
}

/** Where a section has a word only in what is folded, that is opened. */
function revealWords(start: HTMLElement, main: HTMLElement): void {
  let words: string[] = []

  try {
    const [address, ...rest] = JSON.parse(sessionStorage.getItem(key) ?? '[]')
    if (address !== location.href) return
    words = rest
    sessionStorage.removeItem(key)
  } catch {
    // As above.
  }

  const walker = document.createTreeWalker(main, NodeFilter.SHOW_ELEMENT)
  const blocks: Element[] = [start]
  walker.currentNode = start

  for (
    let node = walker.nextNode() as Element | null;
    node;
    node = walker.nextNode() as Element | null
  ) {
    if (node.matches('h2, h3, h4, h5, h6')) break
    if (node.matches('p, pre, td, th, dt, dd, summary, li:not(:has(p, pre))')) blocks.push(node)
  }

  for (const word of words) {
    const having = blocks.filter((it) => it !== main && fold(it.textContent).includes(word))
    if (having[0] && !having.some((it) => it.checkVisibility())) reveal(having[0])
  }
}
