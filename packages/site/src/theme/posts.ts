import {escapeHtml} from '@emdd/util/html'
import {isRecord, momentsOf} from '@emdd/util/values'
import {encodePath} from '../files/paths.js'
import type {Page} from '../pages/page.js'

export interface PostDate {
  /** The day as it was written, whatever the zone. */
  day: string
  time: number
}

export interface Post {
  page: Page
  title: string
  summary: string
  date: PostDate
}

const formats = new Map<string, Intl.DateTimeFormat>()

/** With no zone it is in UTC, so that a site does not depend on where it is built. */
export function readDate(value: unknown): PostDate | undefined {
  const text = value instanceof Date ? value.toJSON() : value
  // A month alone names no day.
  if (typeof text !== 'string' || /^\s*\d{4}-\d\d\s*$/.test(text)) return undefined
  const [only, other] = momentsOf(text)
  return other ? undefined : only
}

export function timeOf({day}: PostDate, lang: string): string {
  const format =
    formats.get(lang) ?? new Intl.DateTimeFormat(lang, {dateStyle: 'long', timeZone: 'UTC'})
  formats.set(lang, format)
  return `<time datetime="${day}">${format.format(new Date(day))}</time>`
}

/** Jekyll and Docusaurus have it in the name of a post's file or folder. */
export function dateOf({path, docArgs}: Pick<Page, 'path' | 'docArgs'>): PostDate | undefined {
  return readDate(
    docArgs.date ?? /(?:^|\/)(\d{4}-\d\d-\d\d)-[^/]*(?:\/index\.\w+)?$/.exec(path)?.[1]
  )
}

export function authorsOf({author, authors = author}: Page['docArgs']): string[] {
  return [authors]
    .flat()
    .map((it) => (isRecord(it) ? it.name : it))
    .filter((it): it is string => typeof it === 'string' && it.trim() !== '')
}

export function bylineOf(page: Pick<Page, 'path' | 'docArgs'>, lang: string): string {
  const date = dateOf(page)
  if (!date) return ''
  const names = escapeHtml(authorsOf(page.docArgs).join(', '))
  return `<p class="emdd-byline">${timeOf(date, lang)}${names && ` · ${names}`}</p>\n`
}

export function listOfPosts(posts: Array<Omit<Post, 'date'>>, root: string, lang: string): string {
  const items = posts.map(({page, title, summary}) => {
    const link = `<a href="${root}${encodePath(page.output)}">${escapeHtml(title)}</a>`
    return `<li>${link}\n${bylineOf(page, lang)}${summary && `<p>${escapeHtml(summary)}</p>`}</li>`
  })
  return items.length > 0 ? `<ul class="emdd-posts">\n${items.join('\n')}\n</ul>\n` : ''
}
