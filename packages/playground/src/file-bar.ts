import {documentName, type Editor} from './editor.js'
import {create} from './elements.js'

/** The buttons that choose, add and remove the editor's files. Gives a way to bring them up to date. */
export function createFileBar(bar: HTMLElement, editor: Editor, onChange: () => void): () => void {
  const input = create('input', {
    placeholder: 'Add a file…',
    ariaLabel: 'Name of a new file',
    type: 'search'
  })
  const list = create('span', {})
  bar.append(list, input)

  input.onkeydown = ({key}) => {
    const name = input.value.trim().replace(/^\.?\//, '')
    if (key !== 'Enter' || !name) return
    input.value = ''
    editor.show(name)
    onChange()
  }

  function buttonsFor(name: string): HTMLElement[] {
    const isShown = name === editor.shown

    function show(): void {
      editor.show(name)
      draw()
    }

    function remove(): void {
      if (editor.files[name] && !confirm(`Remove ${name}?`)) return
      editor.remove(name)
      onChange()
    }

    return [
      create('button', {ariaPressed: String(isShown), onclick: show}, name || 'Document'),
      ...(isShown && name
        ? [create('button', {ariaLabel: `Remove ${name}`, onclick: remove}, '×')]
        : [])
    ]
  }

  function draw(): void {
    const hadFocus = list.contains(document.activeElement)
    list.replaceChildren(...[documentName, ...Object.keys(editor.files)].flatMap(buttonsFor))
    if (hadFocus) list.querySelector<HTMLElement>('[aria-pressed=true]')?.focus()
  }

  return draw
}
