import {readFileSync} from 'node:fs'

const english = {
  skip: 'Skip to the content',
  menu: 'Menu',
  pages: 'Pages',
  nearby: 'Nearby pages',
  outline: 'On this page',
  previous: 'Previous',
  next: 'Next',
  more: 'More…',
  search: 'Search',
  noResults: 'Nothing was found',
  searchFailed: 'The search could not be loaded',
  loading: 'Loading…',
  close: 'Close',
  links: 'Links',
  tags: 'Tags',
  updated: 'Last updated',
  copy: 'Copy',
  copied: 'Copied',
  dark: 'Dark mode',
  permalink: 'Link to this section',
  edit: 'Edit this page',
  languages: 'Languages',
  notFound: 'Page not found',
  home: 'Go to the start page',
  docs: 'Docs',
  note: 'Note',
  info: 'Info',
  tip: 'Tip',
  success: 'Success',
  important: 'Important',
  warning: 'Warning',
  caution: 'Caution',
  danger: 'Danger',
  details: 'Details',
  task: 'Task'
}

/** What the theme itself says. */
export type Words = typeof english

export function wordsFor(lang: string): Words {
  if (lang === 'en') return english
  const {language, script} = new Intl.Locale(lang).maximize()
  const all: Record<string, Words> = JSON.parse(
    readFileSync(new URL('../../assets/words.json', import.meta.url), 'utf8')
  )
  return all[`${language}-${script}`] ?? all[language] ?? english
}
