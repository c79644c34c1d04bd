import {all, centre, isNearEdge} from './dom.js'

const key = 'emdd-pages'

/** Keep the list of pages where the reader left it, unless that hides the current page or its neighbours. */
export function showCurrentPage(list: HTMLElement): void {
  const [current] = all('[aria-current]', list)
  const show = () => current && isNearEdge(current, list) && centre(current, list)

  try {
    list.scrollTop = Number(sessionStorage.getItem(key))
    addEventListener('pagehide', () => sessionStorage.setItem(key, String(list.scrollTop)))
  } catch {
    // Storage is switched off.
  }

  show()
  list.addEventListener('toggle', ({target}) => target === list && show())
}

/** Mark the section that is being read. */
export function followReader(outline: HTMLElement): void {
  const sections = all('a', outline).flatMap((link) => {
    const heading = document.getElementById(
      decodeURIComponent((link as HTMLAnchorElement).hash.slice(1))
    )
    return heading ? {link, heading} : []
  })
  let current: HTMLElement | undefined

  function update(): void {
    const isAtEnd = scrollY > 0 && scrollY + innerHeight > document.documentElement.scrollHeight - 2
    const shown = sections.filter(({heading}) => heading.offsetParent)
    const topOf = ({heading}: {heading: HTMLElement}) => heading.getBoundingClientRect().top
    // The last sections cannot be scrolled to the top.
    const asked = shown.find((it) => it.heading.matches(':target') && topOf(it) > 0)
    const {link} =
      (isAtEnd ? (asked ?? shown.at(-1)) : shown.findLast((it) => topOf(it) < 130)) ?? {}
    if (link === current) return
    current?.removeAttribute('aria-current')
    link?.setAttribute('aria-current', 'location')
    current = link
    if (link && isNearEdge(link, outline)) centre(link, outline)
  }

  update()
  addEventListener('scroll', update, {passive: true})
  addEventListener('hashchange', update)
}
