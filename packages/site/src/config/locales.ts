import {statSync} from 'node:fs'
import {join} from 'node:path'
import {didYouMean} from '@emdd/util/messages'
import type {HeaderLink, LocaleConfiguration, SiteConfiguration} from './configuration.js'
import {type Faults, KeyError} from './faults.js'
import {type Item, readHeader, readNavigation} from './navigation.js'
import {type Words, wordsFor} from './words.js'

export interface Locale {
  /** With its slash, or empty for the pages that are in no language's folder. */
  folder: string
  lang: string
  label: string
  title: string | undefined
  description: string | undefined
  navigation: Item[]
  header: HeaderLink[]
  footer: string | undefined
  words: Words
}

/** The first is that of the root, which every site has. */
export function readLocales(
  configuration: SiteConfiguration,
  source: string,
  faults: Faults
): [Locale, ...Locale[]] {
  const entries = entriesOf(configuration)
  const hasFolder = (key: string) =>
    key !== '' && statSync(join(source, key), {throwIfNoEntry: false})?.isDirectory()
  // In `{en: …, zh: …}`, the one with no folder is that of the root.
  const [rootKey = 'root', ofRoot = {}] =
    entries.find(([key]) => key === 'root' || key === '') ??
    entries.find(([key]) => !hasFolder(key)) ??
    []
  const others = entries.filter(([key]) => key !== rootKey)
  const header = readHeader(configuration.header ?? [], 'header', faults)

  function read(key: string, folder: string, given: LocaleConfiguration): Locale {
    const path = `locales.${key}`
    const tag = given.lang ?? (key === 'root' || key === '' ? 'en' : key.replace('_', '-'))
    const lang = isLanguage(tag) ? tag : 'en'
    const words = wordsFor(lang)
    const refuse = (reason: string) => faults.add(new KeyError(path, reason))
    if (lang !== tag)
      refuse(`\`${tag}\` is no language. Give \`${path}\` a \`lang\` such as \`pt-BR\`.`)
    if (folder && !hasFolder(key))
      refuse(`\`locales\` names \`${key}\`, which is no folder of the site.`)

    for (const name of Object.keys(given.words ?? {}).filter((it) => !Object.hasOwn(words, it))) {
      const names = Object.keys(words)
      refuse(
        `The theme has no word \`${name}\`.${didYouMean(name, names) || ` It has: ${names.join(', ')}.`}`
      )
    }

    return {
      folder,
      lang,
      get label() {
        return given.label ?? nameOf(lang)
      },
      title: given.title ?? configuration.title,
      description: given.description ?? configuration.description,
      navigation: readNavigation(given.navigation, `${path}.navigation`, faults),
      header: given.header ? readHeader(given.header, `${path}.header`, faults) : header,
      footer: given.footer ?? configuration.footer,
      words: {...words, ...given.words}
    }
  }

  const root = read(rootKey, '', ofRoot)
  if (root.navigation.length === 0)
    root.navigation = readNavigation(configuration.navigation, 'navigation', faults)
  return [root, ...others.map(([key, given]) => read(key, `${key}/`, given))]
}

export function localeOf(path: string, locales: [Locale, ...Locale[]]): Locale {
  return locales.findLast(({folder}) => path.startsWith(folder)) ?? locales[0]
}

function entriesOf({locales}: SiteConfiguration): Array<[string, LocaleConfiguration]> {
  const entries = Array.isArray(locales)
    ? locales.map((it: string) => [it, {}] as const)
    : Object.entries(locales ?? {})
  return entries.map(([key, it]) => [
    key.replace(/^\.?\/|\/$/g, ''),
    typeof it === 'string' ? {label: it} : (it ?? {})
  ])
}

function isLanguage(tag: string): boolean {
  try {
    return tag === 'en' || (/^[a-z]{2,3}(?:-|$)/i.test(tag) && Boolean(new Intl.Locale(tag)))
  } catch {
    return false
  }
}

function nameOf(lang: string): string {
  const name = new Intl.DisplayNames(lang, {type: 'language'}).of(lang) ?? lang
  return name.charAt(0).toLocaleUpperCase(lang) + name.slice(1)
}

export function isRightToLeft(lang: string): boolean {
  if (lang === 'en' || !isLanguage(lang)) return false
  const {script = ''} = new Intl.Locale(lang).maximize()
  return /^(?:Adlm|Arab|Aran|Hebr|Mand|Nkoo|Rohg|Samr|Syrc|Thaa)$/.test(script)
}
