import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  snippet
} from '@codemirror/autocomplete'
import type {Extension} from '@codemirror/state'
import {hoverTooltip, keymap} from '@codemirror/view'
import type {Language} from '@emdd/language-server/internal/service'

const types: Record<string, string> = {
  call: 'function',
  parameter: 'property',
  member: 'property',
  choice: 'enum',
  template: 'class'
}

let language: Language | undefined

/** The parser is large, and until now only the worker has needed it. */
async function open(text: string) {
  const service = await import('@emdd/language-server/internal/service')
  language ??= new service.Language({})
  return {service, snapshot: new service.Snapshot(text, language)}
}

const source: CompletionSource = async ({state, pos}) => {
  const text = state.doc.toString()
  if (!/[@#]/.test(text.slice(Math.max(0, pos - 500), pos))) return null
  const {service, snapshot} = await open(text)
  const {from, items} = await service.complete(snapshot, pos)

  return {
    from,
    options: items.map(({label, kind, detail = '', snippet: inserted}) => ({
      label,
      detail,
      type: types[kind] ?? kind,
      apply: inserted ? snippet(inserted.replace('$1', '#{}')) : label
    }))
  }
}

const tooltip = hoverTooltip(async ({state}, offset) => {
  const {service, snapshot} = await open(state.doc.toString())
  const found = await service.hover(snapshot, offset)
  if (!found) return null
  const dom = Object.assign(document.createElement('div'), {className: 'about'})
  const code = Object.assign(document.createElement('code'), {textContent: found.code})
  dom.append(code, ...found.notes.map((it) => `\n${it.replaceAll('`', '')}`))
  return {pos: found.from, end: found.to, create: () => ({dom})}
})

/** Completion and hover, as the language server gives them. */
export const assistance: Extension = [
  autocompletion({override: [source]}),
  keymap.of([{key: 'Tab', run: acceptCompletion}]),
  tooltip
]
