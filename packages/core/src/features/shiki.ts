import {type Task, wait} from '@emdd/util/tasks'
import type {Element} from 'hast'
import {
  type BundledLanguageInfo,
  createHighlighterCoreSync,
  guessEmbeddedLanguages,
  type HighlighterCore,
  type LanguageRegistration
} from 'shiki/core'
import {createJavaScriptRegexEngine} from 'shiki/engine/javascript'
import {bundledLanguagesInfo} from 'shiki/langs'
import dark from 'shiki/themes/github-dark.mjs'
import light from 'shiki/themes/github-light.mjs'
import {grammar} from './grammar.js'
import {type Marks, transformersFor} from './shiki-marks.js'

type Grammars = {default: LanguageRegistration[]}

export type LoadGrammar = (language: BundledLanguageInfo) => Grammars | Promise<Grammars>

interface Block {
  code: string
  /** `text` gives lines with no colours. */
  lang: string
  marks?: Marks | undefined
  colors?: Record<string, Record<string, string>> | undefined
  maxLineLength: number
  /** Whether the document may have these grammars compiled and run. */
  isAffordable(grammars: LanguageRegistration[]): boolean
}

// The JavaScript engine needs no WebAssembly, and so no waiting. It keeps the compiled patterns for all.
const patterns = createJavaScriptRegexEngine({forgiving: true})

const engine: typeof patterns = {
  ...patterns,
  // V8 compiles each pattern again for text of two bytes a character, as any part of such a document
  // is. A line that is made anew has one where it can.
  createString: (line) => patterns.createString(JSON.parse(JSON.stringify(line)))
}

// One grammar changes another that is loaded beside it. So that a block does not depend on those
// before it, each set of languages has a highlighter of its own.
const highlighters = new Map<string, HighlighterCore>()
const maxHighlighters = 32
const maxEmbedded = 8

/** A highlighted `pre`, or `undefined` for a language that Shiki does not know. Longer lines than `maxLineLength` stay plain. */
export function* highlightWithShiki(
  {code, lang, marks, colors, maxLineLength, isAffordable}: Block,
  loadGrammar: LoadGrammar
): Task<Element | undefined> {
  const id = lang === 'text' && marks ? lang : idOf(lang.toLowerCase())
  if (!id) return undefined
  const langs = yield* grammarsOf(id, loadGrammar)
  const embedded = embeddedIn(code, langs)
  const key = [id, ...embedded].join()
  for (const other of embedded) langs.push(...(yield* grammarsOf(other, loadGrammar)))
  if (!isAffordable(langs)) return undefined

  const highlighter =
    highlighters.get(key) ??
    createHighlighterCoreSync({engine, langs, themes: [light, dark], warnings: false})
  highlighters.delete(key)
  highlighters.set(key, highlighter)
  const [oldest = ''] = highlighters.keys()
  if (highlighters.size > maxHighlighters) highlighters.delete(oldest)

  const [pre] = highlighter.codeToHast(code, {
    lang: id,
    themes: {light: 'github-light', dark: 'github-dark'},
    colorReplacements: colors,
    transformers: marks && transformersFor(code, marks),
    // A clock would make the output depend on the machine's load.
    tokenizeTimeLimit: 0,
    tokenizeMaxLineLength: maxLineLength + 1
  }).children
  return pre?.type === 'element' ? pre : undefined
}

function idOf(name: string): string | undefined {
  if (name === grammar.name) return name
  return bundledLanguagesInfo.find(({id, aliases}) => id === name || aliases?.includes(name))?.id
}

/** A language's grammar, after those that it needs. */
function* grammarsOf(id: string | undefined, load: LoadGrammar): Task<LanguageRegistration[]> {
  const info = bundledLanguagesInfo.find((it) => it.id === id)
  if (info) return [...(yield* wait(load(info))).default]
  if (id !== grammar.name) return []
  const needed: LanguageRegistration[] = []
  for (const name of grammar.embeddedLangs ?? [])
    needed.push(...(yield* grammarsOf(idOf(name), load)))
  return [...needed, grammar]
}

/** The further languages that this code names, as Markdown does in a fence. */
function embeddedIn(code: string, langs: LanguageRegistration[]): string[] {
  const possible = new Set(langs.flatMap((it) => it.embeddedLangsLazy ?? []))
  for (const {name} of langs) possible.delete(name)
  if (possible.size === 0) return []
  // Shiki's search is slow on a long line, and a language is named near a line's start.
  const named = guessEmbeddedLanguages(code.replace(/^(.{200}).+/gm, '$1'), undefined)
  const ids = new Set(named.flatMap((name) => idOf(name) ?? []))
  return [...ids]
    .filter((id) => possible.has(id))
    .slice(0, maxEmbedded)
    .sort()
}
