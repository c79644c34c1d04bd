import {type Contents, contentsName, pathOf} from '../src/search/stored.js'
import {all, create, load, root, type Words} from './dom.js'
import type {Found, Highlighted} from './excerpt.js'
import type {Search, searchOver} from './search.js'
import {noteFound} from './targets.js'

export function connectSearch(button: HTMLElement, words: Words): void {
  let dialog: SearchDialog | undefined

  function open(): void {
    dialog ??= new SearchDialog(button.dataset.index ?? '', words)
    dialog.open()
  }

  button.onclick = open
  button.append(
    create('kbd', {'aria-hidden': 'true'}, /Mac|iP/.test(navigator.platform) ? '⌘K' : 'Ctrl K')
  )

  addEventListener('keydown', (event) => {
    const {key, ctrlKey, metaKey, altKey} = event
    const [target] = event.composedPath() as HTMLElement[]
    const isTyping =
      target?.isContentEditable || target?.matches?.('input:not([type=radio]), textarea, select')
    const isAsked = ctrlKey || metaKey ? key?.toLowerCase() === 'k' : key === '/' && !isTyping
    if (!isAsked || altKey) return
    event.preventDefault()
    open()
  })
}

/** In milliseconds: a pause in typing, before which nothing is loaded. */
const typingTime = 150
const shownAtOnce = 10

async function loadSearch(index: string): Promise<Search> {
  const [over, contents] = await Promise.all([
    load<typeof searchOver>('emdd-search.js'),
    // An old one would name files that have changed.
    load<Contents>(`${pathOf(index, contentsName)}?${Date.now()}`)
  ])
  return over(contents, (name) => load(`${pathOf(index, name)}?${contents.version}`))
}

class SearchDialog {
  readonly #name: string
  readonly #words: Words
  readonly #input: HTMLInputElement
  readonly #results: HTMLElement
  readonly #status = create('p', {role: 'status'})
  readonly #dialog: HTMLDialogElement
  #search: Promise<Search> | undefined
  #shown = Promise.resolve()
  #unshown: Awaited<ReturnType<Search>> = []
  /** It counts the queries. What arrives for an earlier one is dropped. */
  #turn = 0

  constructor(name: string, words: Words) {
    const label = {'aria-label': words.search}
    const close = create('button', {type: 'button'}, words.close)
    this.#name = name
    this.#words = words
    this.#results = create('div', {
      ...label,
      id: 'emdd-results',
      role: 'listbox',
      tabindex: '-1',
      hidden: ''
    })
    this.#input = create('input', {
      ...label,
      type: 'search',
      role: 'combobox',
      placeholder: words.search,
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      'aria-controls': 'emdd-results',
      'aria-expanded': 'false'
    })
    this.#dialog = create(
      'dialog',
      {...label, class: 'emdd-dialog'},
      create('search', {}, this.#input, close),
      this.#results,
      this.#status
    )
    document.body.append(this.#dialog)

    this.#input.oninput = () => this.#update()
    this.#results.onscroll = () => this.#showMoreAtEnd()
    this.#dialog.onkeydown = (event) => this.#onKey(event)
    this.#dialog.onclose = () => this.#turn++
    this.#dialog.onclick = ({target}) => {
      if (target === this.#dialog || (target as Element).closest('a, button')) this.#dialog.close()
    }
  }

  open(): void {
    if (!this.#dialog.open) this.#dialog.showModal()
    this.#input.select()
    this.#update()
  }

  #update(): void {
    const turn = ++this.#turn
    this.#unshown = []
    this.#shown = this.#find(turn).catch(() => {
      this.#search = undefined
      this.#status.textContent = this.#words.searchFailed
    })
  }

  async #find(turn: number): Promise<void> {
    const query = this.#input.value.trim()
    if (!this.#search) this.#status.textContent = this.#words.loading
    this.#search ??= loadSearch(this.#name)
    const [search] = await Promise.all([
      this.#search,
      new Promise((it) => setTimeout(it, typingTime))
    ])
    if (turn !== this.#turn) return
    if (query) this.#status.textContent = this.#words.loading
    const results = await search(query)
    if (turn !== this.#turn) return
    const found = await Promise.all(results.splice(0, shownAtOnce).map((it) => it()))
    if (turn !== this.#turn) return

    this.#unshown = results
    this.#results.replaceChildren()
    this.#add(found)
    this.#results.hidden = found.length === 0
    this.#input.ariaExpanded = String(found.length > 0)
    this.#status.textContent = found.length === 0 && query ? this.#words.noResults : ''
    this.#select(all('a', this.#results)[0])
  }

  #showMoreAtEnd(): void {
    const {scrollTop, clientHeight, scrollHeight} = this.#results
    if (scrollTop + clientHeight < scrollHeight - 50) return
    const turn = this.#turn
    const next = this.#unshown.splice(0, shownAtOnce)

    this.#shown = this.#shown
      .then(() => Promise.all(next.map((it) => it())))
      .then((found) => (turn === this.#turn ? this.#add(found) : undefined))
      .catch(() => this.#status.replaceChildren(this.#words.searchFailed))
  }

  #add(found: Found[]): void {
    for (const {url, title, heading, excerpt, terms} of found) {
      const id = `emdd-result-${this.#results.childElementCount}`
      const name = [...highlighted(title), ...(heading ? [' › ', ...highlighted(heading)] : [])]

      const link = create(
        'a',
        {href: new URL(url, root).href, id, role: 'option', tabindex: '-1'},
        create('strong', {}, ...name),
        ' ',
        create('span', {}, ...highlighted(excerpt))
      )
      link.onclick = () => noteFound([link.href, ...terms])
      this.#results.append(link)
    }
  }

  #select(link: HTMLElement | undefined): void {
    for (const other of all('a', this.#results)) other.ariaSelected = String(other === link)
    this.#input.setAttribute('aria-activedescendant', link?.id ?? '')
    link?.scrollIntoView({block: 'nearest'})
  }

  #onKey(event: KeyboardEvent): void {
    const {key, target, isComposing} = event
    const step = {ArrowDown: 1, ArrowUp: -1}[key]
    const selected = () => all('[aria-selected=true]', this.#results)[0]
    if (isComposing) return

    if (key === 'Escape') this.#dialog.close()
    else if (key === 'Enter' && target === this.#input)
      void this.#shown.then(() => this.#dialog.open && selected()?.click())
    else if (step) {
      const links = all('a', this.#results)
      this.#select(links.at((links.indexOf(selected() as HTMLElement) + step) % links.length))
      this.#input.focus()
    } else return

    event.preventDefault()
  }
}

function highlighted(pieces: Highlighted): Array<Node | string> {
  return pieces.map((text, index) => (index % 2 === 1 ? create('mark', {}, text) : text))
}
