import {root} from './dom.js'

/** A link within the page loads nothing, so the phone's menu would stay over it. */
export function closeAfterLinks(menu: HTMLElement): void {
  menu.addEventListener('click', ({target}) => {
    if ((target as Element).closest('a') && menu.matches(':popover-open')) menu.hidePopover()
  })
}

export function closeWhenLeft(menu: HTMLElement): void {
  const close = () => menu.removeAttribute('open')

  for (const type of ['click', 'focusin'])
    addEventListener(type, ({target}) => menu.contains(target as Node) || close())

  addEventListener('keydown', ({key}) => {
    if (key !== 'Escape' || !menu.hasAttribute('open')) return
    close()
    menu.querySelector('summary')?.focus()
  })
}

/** Many hosts have one page for all missing addresses. It gives way to that of the address's language. */
export async function showOwnFallback(folders: string[]): Promise<void> {
  const folder = folders.findLast((it) => location.href.startsWith(new URL(it, root).href))
  const response = folder && (await fetch(new URL(`${folder}404.html`, root)))
  if (!response) return
  const html = await response.text()
  // A host that lacks it answers with this page again.
  if (!html.includes('&quot;fallbacks&quot;:[]')) return
  document.open()
  document.write(html)
  document.close()
}
