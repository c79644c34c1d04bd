import {defaultKeymap, history, historyKeymap} from '@codemirror/commands'
import {markdown, markdownLanguage} from '@codemirror/lang-markdown'
import {HighlightStyle, syntaxHighlighting} from '@codemirror/language'
import {setDiagnostics} from '@codemirror/lint'
import {StateEffect, StateField} from '@codemirror/state'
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

export class Editor {
  readonly #view: EditorView

  constructor(parent: Element, listeners: {onChange(): void; onSelect(): void}) {
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        drawSelection(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        markdown({base: markdownLanguage, completeHTMLTags: false}),
        syntaxHighlighting(style),
        calls,
        assistance,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({'aria-label': 'Document'}),
        EditorView.updateListener.of(({docChanged, selectionSet}) => {
          if (docChanged) listeners.onChange()
          else if (selectionSet) listeners.onSelect()
        })
      ]
    })
  }

  get text(): string {
    return this.#view.state.doc.toString()
  }

  set text(insert: string) {
    const changes = {from: 0, to: this.#view.state.doc.length, insert}
    this.#view.dispatch({
      changes,
      selection: {anchor: 0},
      effects: setCalls.of([]),
      scrollIntoView: true
    })
  }

  get selection(): Range {
    return this.#view.state.selection.main
  }

  select(range: Range): void {
    const {from, to} = this.#within(range)
    this.#view.dispatch({selection: {anchor: to, head: from}, scrollIntoView: true})
  }

  annotate({problems, calls = []}: Analysis): void {
    const diagnostics = problems.map((it) => ({...it, ...this.#within(it)}))
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), {
      effects: setCalls.of(calls)
    })
  }

  /** A range may be from before the last edit. */
  #within({from, to}: Range): Range {
    const {length} = this.#view.state.doc
    return {from: Math.min(from, length), to: Math.min(to, length)}
  }
}
