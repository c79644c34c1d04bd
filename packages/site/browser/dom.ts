export type Words = Record<
  'copy' | 'copied' | 'search' | 'noResults' | 'searchFailed' | 'loading' | 'close',
  string
>

/** The site's, which is where this script lies. */
export const root = new URL('.', (document.currentScript as HTMLScriptElement).src)

/** Strings among the children stay text. */
export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: Array<Node | string>
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name)
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value)
  element.append(...children)
  return element
}

export function all(selector: string, within: ParentNode = document): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)]
}

/** Run one of the site's scripts, and give what it left on its element. */
export function load<Value>(path: string): Promise<Value> {
  const script = create('script', {src: new URL(path, root).href})
  document.head.append(script)

  return new Promise<Value>((resolve, reject) => {
    script.onload = () => resolve(Reflect.get(script, 'emdd'))
    script.onerror = reject
  }).finally(() => script.remove())
}

/** Scroll a list, and not the page, so that an item is in its middle. */
export function centre(item: HTMLElement, list: HTMLElement): void {
  const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()]
  list.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2
}

export function isNearEdge(item: HTMLElement, list: HTMLElement): boolean {
  const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()]
  const margin = Math.min(100, outer.height / 4)
  return inner.top < outer.top + margin || inner.bottom > outer.bottom - margin
}
