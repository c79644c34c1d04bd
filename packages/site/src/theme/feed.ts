import {escapeHtml} from '@emdd/util/html'
import type {Locale} from '../config/locales.js'
import type {Site} from '../config/site.js'
import {urlOf} from '../pages/plan.js'
import {authorsOf, type Post} from './posts.js'

interface Feed {
  output: string
  name: string
  locale: Locale
  /** The newest first. */
  posts: Post[]
}

export function feedOf({output, name, locale, posts}: Feed, site: Site): string {
  const address = (path: string) => text(site.origin + urlOf(path, site))
  const timeOf = (post: Post | undefined) => new Date(post?.date.time ?? 0).toISOString()
  const author = (name: string) => `<author><name>${text(name)}</name></author>\n`

  const entries = posts.map(
    (post) => `<entry>
<title>${text(post.title)}</title>
<link href="${address(post.page.output)}"/>
<id>${address(post.page.output)}</id>
<updated>${timeOf(post)}</updated>
${authorsOf(post.page.docArgs).map(author).join('')}<summary>${text(post.summary)}</summary>
</entry>
`
  )

  return `<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${locale.lang}">
<title>${text(name)}</title>
<link href="${address(locale.folder)}"/>
<link rel="self" href="${address(output)}"/>
<id>${address(locale.folder)}</id>
<updated>${timeOf(posts[0])}</updated>
${author(name)}${entries.join('')}</feed>
`
}

/** XML has no way to write some characters. */
function text(value: string): string {
  return escapeHtml(value.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '))
}
