import {all} from './dom.js'

const key = 'emdd-tabs'
const mostKept = 20

function choose(label: Element): void {
  ;(label.firstElementChild as HTMLInputElement).checked = true
}

/** Choosing `yarn` once chooses it in each group that has it, on later pages too. */
export function linkTabs(main: HTMLElement): void {
  const labels = all('.emdd-tabs > label', main)
  const chooseAll = (name: string, besides?: Node | null) => {
    for (const it of labels) if (it.textContent === name && it.parentNode !== besides) choose(it)
  }

  // The latest choice is the last.
  let chosen: string[] = []

  try {
    chosen = JSON.parse(localStorage.getItem(key) ?? '[]')
  } catch {
    // Storage is switched off, so a choice lasts as long as its page.
  }

  for (const name of chosen) chooseAll(name)

  main.addEventListener('change', ({target}) => {
    const label = (target as HTMLElement).closest('.emdd-tabs > label')
    if (!label) return
    const {top} = label.getBoundingClientRect()
    chooseAll(label.textContent, label.parentNode)
    // The page stays where it is.
    scrollBy(0, label.getBoundingClientRect().top - top)
    chosen = [...chosen.filter((it) => it !== label.textContent), label.textContent].slice(
      -mostKept
    )

    try {
      localStorage.setItem(key, JSON.stringify(chosen))
    } catch {
      // As above.
    }
  })
}

/** Open the tabs and the `details` around an element, and give whether any was shut. */
export function reveal(element: Element): boolean {
  const wasHidden = !element.checkVisibility()

  for (let it: Element | null = element; it; it = it.parentElement) {
    if (it instanceof HTMLDetailsElement) it.open = true
    else if (it.matches('label + .emdd-tab')) choose(it.previousElementSibling as Element)
  }

  return wasHidden
}
