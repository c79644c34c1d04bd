import {escapeHtml} from '@emdd/util/html'
import {isRecord} from '@emdd/util/values'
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

const isoDate =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d:?\d\d)?)?$/i
const inWords = /^(?:[a-z]{3,9}\.? \d\d?,?|\d\d? [a-z]{3,9}\.?) \d{4}$/i
const formats = new Map<string, Intl.DateTimeFormat>()

/** With no zone it is in UTC, so that a site does not depend on where it is built. */
export function readDate(value: unknown): PostDate | undefined {
  const text =
    value instanceof Date ? value.toJSON() : typeof value === 'string' ? value.trim() : ''
  if (!text) return undefined
  if (inWords.test(text)) return readDate(new Date(`${text} UTC`))
  const [, year, month = '', date = '', clock = '0:00', zone = 'Z'] = isoDate.exec(text) ?? []
  const day = `${year}-${month.padStart(2, '0')}-${date.padStart(2, '0')}`
  const time = Date.parse(`${day}T${clock.replace(/^\d:/, '0$&')}${zone.replace(/utc|z/i, 'Z')}`)
  return Number.isNaN(time) || !new Date(day).toJSON()?.startsWith(day) ? undefined : {day, time}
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
  const format =
    formats.get(lang) ?? new Intl.DateTimeFormat(lang, {dateStyle: 'long', timeZone: 'UTC'})
  formats.set(lang, format)
  const time = `<time datetime="${date.day}">${format.format(new Date(date.day))}</time>`
  const names = escapeHtml(authorsOf(page.docArgs).join(', '))
  return `<p class="emdd-byline">${time}${names && ` · ${names}`}</p>\n`
}

export function listOfPosts(posts: Post[], root: string, lang: string): string {
  const items = posts.map(({page, title, summary}) => {
    const link = `<a href="${root}${encodePath(page.output)}">${escapeHtml(title)}</a>`
    return `<li>${link}\n${bylineOf(page, lang)}${summary && `<p>${escapeHtml(summary)}</p>`}</li>`
  })
  return items.length > 0 ? `<ul class="emdd-posts">\n${items.join('\n')}\n</ul>\n` : ''
}
