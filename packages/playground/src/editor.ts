import {defaultKeymap, history, historyKeymap} from '@codemirror/commands'
import {markdown, markdownLanguage} from '@codemirror/lang-markdown'
import {HighlightStyle, syntaxHighlighting} from '@codemirror/language'
import {setDiagnostics} from '@codemirror/lint'
import {EditorState, type Extension, StateEffect, StateField} from '@codemirror/state'
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  keymap,
  lineNumbers
} from '@codemirror/view'
import {tags} from '@lezer/highlight'
import type {Analysis, Range} from './analysis.js'
import {assistance} from './assistance.js'

const setCalls = StateEffect.define<Range[]>()
const callMark = Decoration.mark({class: 'call'})

/** The real parser says where the calls are. Until it has, the marks follow the edits. */
const calls = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, {effects, changes}) {
    const ranges = effects.find((it) => it.is(setCalls))?.value as Range[] | undefined
    return ranges
      ? Decoration.set(
          ranges.map(({from, to}) => callMark.range(from, to)),
          true
        )
      : marks.map(changes)
  },
  provide: (field) => EditorView.outerDecorations.from(field)
})

const style = HighlightStyle.define([
  {tag: [tags.heading, tags.strong], class: 'strong'},
  {tag: tags.emphasis, class: 'emphasis'},
  {tag: [tags.link, tags.url, tags.tagName], class: 'link'},
  {tag: [tags.processingInstruction, tags.comment, tags.labelName], class: 'muted'}
])

const forMarkdown = [
  // Its keys would go on with a list, where a loop over an item needs its `@end;`.
  markdown({base: markdownLanguage, completeHTMLTags: false, addKeymap: false}),
  syntaxHighlighting(style),
  assistance
]

/** The name of the document itself among its files. */
export const documentName = ''

/** Edits a document and its files, one at a time. Each has its own history. */
export class Editor {
  readonly #view: EditorView
  readonly #extensions: Extension
  #states = new Map<string, EditorState>()
  #shown = documentName
  #analysis: Analysis = {problems: []}

  constructor(parent: Element, listeners: {onChange(): void; onSelect(): void}) {
    this.#extensions = [
      lineNumbers(),
      history(),
      drawSelection(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      calls,
      EditorView.lineWrapping,
      EditorView.updateListener.of(({docChanged, selectionSet, state}) => {
        this.#states.set(this.#shown, state)
        if (docChanged) listeners.onChange()
        else if (selectionSet) listeners.onSelect()
      })
    ]
    this.#view = new EditorView({parent})
    this.open('', {})
  }

  get shown(): string {
    return this.#shown
  }

  get text(): string {
    return String(this.#states.get(documentName)?.doc ?? '')
  }

  get files(): Record<string, string> {
    const others = [...this.#states].filter(([name]) => name !== documentName)
    return Object.fromEntries(others.map(([name, {doc}]) => [name, String(doc)]))
  }

  /** What is opened cannot be undone. */
  open(text: string, files: Record<string, string>): void {
    const entries = Object.entries({...files, [documentName]: text})
    this.#states = new Map(entries.map(([name, it]) => [name, this.#stateOf(name, it)]))
    this.#analysis = {problems: []}
    this.show(documentName)
  }

  /** A file that is not there is added. */
  show(name: string): void {
    const state = this.#states.get(name) ?? this.#stateOf(name, '')
    this.#states.set(name, state)
    this.#shown = name
    this.#view.setState(state)
    this.annotate(this.#analysis)
  }

  remove(name: string): void {
    this.show(documentName)
    this.#states.delete(name)
  }

  #stateOf(name: string, doc: string): EditorState {
    const isMarkdown = name === documentName || /\.(?:md|emdd)$/.test(name)
    const label = EditorView.contentAttributes.of({'aria-label': name || 'Document'})
    return EditorState.create({
      doc,
      extensions: [this.#extensions, label, isMarkdown ? forMarkdown : []]
    })
  }

  get selection(): Range {
    return this.#view.state.selection.main
  }

  select(range: Range): void {
    const {from, to} = this.#within(range)
    this.#view.dispatch({selection: {anchor: to, head: from}, scrollIntoView: true})
  }

  annotate(analysis: Analysis): void {
    this.#analysis = analysis
    const own = analysis.problems.filter(({file = documentName}) => file === this.#shown)
    const marks = this.#shown === documentName ? (analysis.calls ?? []) : []
    const diagnostics = own.map((it) => ({...it, ...this.#within(it)}))
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), {
      effects: setCalls.of(marks.map((it) => this.#within(it)).filter(({from, to}) => from < to))
    })
  }

  /** A range may be from before the last edit. */
  #within({from, to}: Range): Range {
    const {length} = this.#view.state.doc
    return {from: Math.min(from, length), to: Math.min(to, length)}
  }
}
