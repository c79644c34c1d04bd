import type {StoredPart} from '../src/search/terms.js'
import {all, create, load, root, type Words} from './dom.js'
import type {Found, Highlighted, Search, searchOver} from './search.js'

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

async function loadSearch(name: string): Promise<Search> {
  const part = (index: number) => load<StoredPart>(`emdd-search/${name}${index}.js`)
  const [over, first] = await Promise.all([load<typeof searchOver>('emdd-search.js'), part(0)])
  const rest = await Promise.all(Array.from({length: first.count - 1}, (_, at) => part(at + 1)))
  return over([first, ...rest])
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

  constructor(name: string, words: Words) {
    const label = {'aria-label': words.search}
    this.#name = name
    this.#words = words
    this.#results = create('div', {...label, id: 'emdd-results', role: 'listbox', tabindex: '-1'})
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
      this.#input,
      this.#results,
      this.#status
    )
    document.body.append(this.#dialog)

    this.#input.oninput = () => this.#update()
    this.#dialog.onkeydown = (event) => this.#onKey(event)
    this.#dialog.onclick = ({target}) => {
      if (target === this.#dialog || (target as Element).closest('a')) this.#dialog.close()
    }
  }

  open(): void {
    if (!this.#dialog.open) this.#dialog.showModal()
    this.#input.select()
    this.#update()
  }

  #update(): void {
    this.#search ??= loadSearch(this.#name)
    this.#shown = this.#search.then(
      (search) => this.#show(search(this.#input.value)),
      () => {
        this.#search = undefined
        this.#status.textContent = this.#words.searchFailed
      }
    )
  }

  #show(found: Found[]): void {
    const links = found.map(({url, title, heading, excerpt}, index) =>
      create(
        'a',
        {href: new URL(url, root).href, id: `emdd-result-${index}`, role: 'option'},
        create(
          'strong',
          {},
          ...highlighted(title),
          ...(heading ? [' › ', ...highlighted(heading)] : [])
        ),
        ' ',
        create('span', {}, ...highlighted(excerpt))
      )
    )
    this.#results.replaceChildren(...links)
    this.#results.hidden = links.length === 0
    this.#input.ariaExpanded = String(links.length > 0)
    this.#status.textContent =
      links.length === 0 && this.#input.value.trim() ? this.#words.noResults : ''
    this.#select(links[0])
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
      void this.#shown.then(() => selected()?.click())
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
