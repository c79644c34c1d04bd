import {all, create, type Words} from './dom.js'

export function addCopyButtons(main: HTMLElement, words: Words): void {
  for (const pre of all('pre', main)) {
    const button = create(
      'button',
      {type: 'button', class: 'emdd-copy', 'aria-live': 'polite'},
      words.copy
    )
    const box = create('div', {class: 'emdd-code'})
    pre.replaceWith(box)
    box.append(pre, button)
    pre.tabIndex = 0

    button.onclick = async () => {
      await copy(codeOf(pre))
      button.textContent = words.copied
      setTimeout(() => button.replaceChildren(words.copy), 2000)
    }
  }
}

/** Lines that a diff removes are no part of the code. */
function codeOf(pre: HTMLElement): string {
  const lines = all('.line', pre).filter((it) => !it.matches('.diff.remove'))
  if (lines.length > 0) return lines.map((it) => it.textContent).join('\n')
  return pre.textContent.replace(/\n$/, '')
}

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    // A site without HTTPS has only the old way.
    const focused = document.activeElement as HTMLElement | null
    const field = create('textarea', {style: 'position:fixed;opacity:0'}, text)
    document.body.append(field)
    field.select()
    document.execCommand('copy')
    field.remove()
    focused?.focus()
  }
}

/** What scrolls has to be reachable by keyboard. */
export function focusWhatScrolls(main: HTMLElement): void {
  const observer = new ResizeObserver((entries) => {
    for (const {target} of entries)
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0')
  })
  for (const element of all('table, .equation > div, .katex-display', main))
    observer.observe(element)
}

/** A browser squeezes a table until each word has a line to itself. With these widths it scrolls instead. */
export function widenCells(main: HTMLElement): void {
  for (const cell of all('td', main)) {
    const {length} = cell.textContent
    if (length > 12) cell.style.minWidth = `min(${Math.min(length * 0.8, 24)}ch, 55vw)`
  }
}
