import type {Element} from 'hast'
import {type Task, wait} from 'remark-emdd/internal'
import {createHighlighterCoreSync} from 'shiki/core'
import {createJavaScriptRegexEngine} from 'shiki/engine/javascript'
import {bundledLanguagesInfo} from 'shiki/langs'
import dark from 'shiki/themes/github-dark.mjs'
import light from 'shiki/themes/github-light.mjs'
import {modules} from '#modules'

// The JavaScript engine needs no WebAssembly, and so no waiting.
const highlighter = createHighlighterCoreSync({
  engine: createJavaScriptRegexEngine({forgiving: true}),
  langs: [],
  themes: [light, dark]
})

/** A highlighted `pre`, or `undefined` for a language that Shiki does not know. */
export function* highlightWithShiki(code: string, lang: string): Task<Element | undefined> {
  const name = lang.toLowerCase()
  const info = bundledLanguagesInfo.find(({id, aliases}) => id === name || aliases?.includes(name))
  if (!info) return undefined

  if (!highlighter.getLoadedLanguages().includes(info.id)) {
    highlighter.loadLanguageSync((yield* wait(modules.grammar(info))).default)
  }

  const themes = {light: 'github-light', dark: 'github-dark'}
  const [pre] = highlighter.codeToHast(code, {lang: info.id, themes}).children
  return pre?.type === 'element' ? pre : undefined
}
