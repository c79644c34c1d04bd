import type {Range, Row} from './analysis.js'
import {create} from './elements.js'

/** More would make typing slow. */
const mostRows = 5000

/** A list of nodes or tokens, one of which is chosen. */
export class Outline {
  readonly #panel: HTMLElement
  readonly #list = create('div', {role: 'listbox', className: 'outline', tabIndex: 0})
  readonly #onChoose: (range: Range) => void
  #rows: Row[] = []
  #drawn: Row[] | undefined
  #chosen = -1

  constructor(panel: HTMLElement, onChoose: (range: Range) => void) {
    this.#panel = panel
    this.#onChoose = onChoose
    this.#list.ariaLabel = panel.ariaLabel
    this.#list.onkeydown = (event) => {
      const step = {ArrowUp: -1, ArrowDown: 1}[event.key]
      if (!step) return
      event.preventDefault()
      this.#choose(this.#chosen + step)
    }
  }

  set rows(rows: Row[]) {
    this.#rows = rows
  }

  /** Bring it up to date if it is shown, and mark the innermost row around the selection. */
  follow({from, to}: Range): void {
    if (this.#panel.hidden) return
    if (this.#drawn !== this.#rows) this.#draw()
    const isAround = ({range}: Row) => range.from <= from && to <= range.to
    this.#mark(this.#rows.findLastIndex(isAround))
  }

  #draw(): void {
    const items = this.#rows.slice(0, mostRows).map(({depth, type, detail, isComputed}, index) => {
      const name = create('b', {className: type.startsWith('emdd') ? 'own' : ''}, type)
      const properties = {
        id: `${this.#panel.id}-${index}`,
        role: 'option',
        onclick: () => this.#choose(index)
      }
      const item = create(
        'div',
        properties,
        name,
        ' ',
        detail,
        ...(isComputed ? [create('i', {}, 'computed')] : [])
      )
      item.style.setProperty('--depth', String(depth))
      return item
    })
    const rest = this.#rows.length - items.length
    this.#list.replaceChildren(...items)
    if (!this.#list.isConnected) this.#panel.append(this.#list)
    this.#panel.dataset.note = rest > 0 ? `${rest} more are not shown.` : ''
    this.#drawn = this.#rows
  }

  #choose(index: number): void {
    const range = this.#drawn?.[index]?.range
    if (!range || !this.#list.children[index]) return
    this.#onChoose(range)
    // Last, because an inner row with the same range has just followed the selection.
    this.#mark(index)
  }

  #mark(index: number): void {
    const item = this.#list.children[index]
    this.#list.children[this.#chosen]?.removeAttribute('aria-selected')
    this.#list.setAttribute('aria-activedescendant', item?.id ?? '')
    this.#chosen = index
    item?.setAttribute('aria-selected', 'true')
    item?.querySelector('b')?.scrollIntoView({block: 'nearest'})
  }
}
