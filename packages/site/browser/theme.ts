// The theme's script. Pages are whole without it.

import {addCopyButtons, focusWhatScrolls, widenCells} from './code.js'
import {all, type Words} from './dom.js'
import {closeAfterLinks, closeWhenLeft, showOwnFallback} from './menus.js'
import {followReader, showCurrentPage} from './position.js'
import {connectSchemeSwitch, restoreScheme} from './scheme.js'
import {connectSearch} from './search-dialog.js'
import {linkTabs} from './tabs.js'
import {followTargets} from './targets.js'

restoreScheme()

addEventListener('DOMContentLoaded', () => {
  const {words, fallbacks}: {words: Words; fallbacks: string[]} = JSON.parse(
    all('.emdd-columns')[0]?.dataset.settings ?? '{}'
  )
  const connections: Record<string, (element: HTMLElement) => void> = {
    '.emdd-scheme': connectSchemeSwitch,
    '.emdd-search': (button) => connectSearch(button, words),
    '.emdd-languages': closeWhenLeft,
    'nav.emdd-outline': followReader,
    '#emdd-pages'(list) {
      showCurrentPage(list)
      closeAfterLinks(list)
    },
    '#emdd-content'(main) {
      addCopyButtons(main, words)
      widenCells(main)
      focusWhatScrolls(main)
      linkTabs(main)
      followTargets(main)
    }
  }

  for (const [selector, connect] of Object.entries(connections)) {
    const [element] = all(selector)
    if (element) connect(element)
  }

  showOwnFallback(fallbacks).catch(() => {})
})
