import {find} from './elements.js'

export function setUpTabs(list: HTMLElement, onShow: () => void): void {
  const tabs = [...list.querySelectorAll('button')]

  function show(shown: HTMLElement | undefined): void {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === shown)
      tab.tabIndex = tab === shown ? 0 : -1
      find(`#${tab.getAttribute('aria-controls')}`).hidden = tab !== shown
    }

    onShow()
  }

  for (const [index, tab] of tabs.entries()) {
    tab.onclick = () => show(tab)
    tab.onkeydown = ({key}) => {
      const step = {ArrowLeft: -1, ArrowRight: 1}[key]
      const next = step && tabs.at((index + step) % tabs.length)
      if (!next) return
      show(next)
      next.focus()
    }
  }

  show(tabs[0])
}
