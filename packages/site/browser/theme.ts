// The theme's script. Pages are whole without it.

import {addCopyButtons, focusWhatScrolls, linkTabs} from './code.js'
import {all, type Words} from './dom.js'
import {followReader, showCurrentPage} from './position.js'
import {connectSchemeSwitch, restoreScheme} from './scheme.js'
import {connectSearch} from './search-dialog.js'

restoreScheme()

addEventListener('DOMContentLoaded', () => {
  const words: Words = JSON.parse(all('.emdd-bar')[0]?.dataset.words ?? '{}')
  const connections: Record<string, (element: HTMLElement) => void> = {
    '.emdd-scheme': connectSchemeSwitch,
    '.emdd-search': (button) => connectSearch(button, words),
    '#emdd-pages': showCurrentPage,
    'nav.emdd-outline': followReader,
    '#emdd-content'(main) {
      addCopyButtons(main, words)
      focusWhatScrolls(main)
      linkTabs(main)
    }
  }

  for (const [selector, connect] of Object.entries(connections)) {
    const [element] = all(selector)
    if (element) connect(element)
  }
})
