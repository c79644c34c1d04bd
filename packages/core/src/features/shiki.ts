import {type Task, wait} from '@emdd/tasks'
import type {Element} from 'hast'
import {
  type BundledLanguageInfo,
  createHighlighterCoreSync,
  type LanguageRegistration
} from 'shiki/core'
import {createJavaScriptRegexEngine} from 'shiki/engine/javascript'
import {bundledLanguagesInfo} from 'shiki/langs'
import dark from 'shiki/themes/github-dark.mjs'
import light from 'shiki/themes/github-light.mjs'
import {grammar} from './grammar.js'

type Grammars = {default: LanguageRegistration[]}

export type LoadGrammar = (language: BundledLanguageInfo) => Grammars | Promise<Grammars>

// The JavaScript engine needs no WebAssembly, and so no waiting.
const highlighter = createHighlighterCoreSync({
  engine: createJavaScriptRegexEngine({forgiving: true}),
  langs: [],
  themes: [light, dark]
})

/** A highlighted `pre`, or `undefined` for a language that Shiki does not know. */
export function* highlightWithShiki(
  code: string,
  lang: string,
  loadGrammar: LoadGrammar
): Task<Element | undefined> {
  const id = yield* load(lang.toLowerCase(), loadGrammar)
  if (!id) return undefined
  const themes = {light: 'github-light', dark: 'github-dark'}
  const [pre] = highlighter.codeToHast(code, {lang: id, themes}).children
  return pre?.type === 'element' ? pre : undefined
}

/** Gives the id of the language that has this name, if there is one. */
function* load(name: string, loadGrammar: LoadGrammar): Task<string | undefined> {
  const info = bundledLanguagesInfo.find(({id, aliases}) => id === name || aliases?.includes(name))
  const id = name === grammar.name ? name : info?.id
  if (!id || highlighter.getLoadedLanguages().includes(id)) return id

  if (info) highlighter.loadLanguageSync((yield* wait(loadGrammar(info))).default)
  else {
    for (const embedded of grammar.embeddedLangs ?? []) yield* load(embedded, loadGrammar)
    highlighter.loadLanguageSync(grammar)
  }

  return id
}
