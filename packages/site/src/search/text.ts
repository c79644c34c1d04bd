import {decodeReferences, headingsInHtml, isOwnHeading} from '@emdd/util/html'

/** Around what a page of the theme has of its own. */
export const contentStart = '<!--content-->'
export const contentEnd = '<!--/content-->'

export interface Section {
  id: string | undefined
  heading: string
  text: string
  /** The same, without the blocks of code, and those alone. */
  prose: string
  code: string
}

const unshown =
  /<!--.*?(?:-->|$)|<a class="emdd-permalink"[^<>]*><\/a>|<(script|style|template|svg|annotation)\b.*?(?:<\/\1\s*>|$)/gis
const inlineTag = /<\/?(?:a|abbr|b|code|del|em|i|ins|kbd|mark|small|span|strong|su[bp])\b[^<>]*>/gi
const longestExcerpt = 160

/** What a reader sees of some HTML. Pages are searched for too much text to parse each. */
function textOf(html: string): string {
  const bare = html.replace(inlineTag, '').replace(/<\/?[a-z][^<>]*>/gi, ' ')
  return decodeReferences(bare).replace(/\s+/g, ' ').trim()
}

function textsOf(html: string): Pick<Section, 'text' | 'prose' | 'code'> {
  const pieces = html.split(/(<pre[\s>].*?(?:<\/pre>|$))/s).map(textOf)
  const join = (some: string[]) => some.filter(Boolean).join(' ')

  return {
    text: join(pieces),
    prose: join(pieces.filter((_, at) => at % 2 === 0)),
    code: join(pieces.filter((_, at) => at % 2 === 1))
  }
}

/** A finished page's text, from each heading to the next. */
export function sectionsOf(page: string): Section[] {
  const start = page.includes(contentStart) ? page.indexOf(contentStart) : page.search(/<body\b/i)
  const end = page.lastIndexOf(contentEnd)
  const html = page.slice(Math.max(0, start), end === -1 ? undefined : end).replace(unshown, '')
  const headings = headingsInHtml(html).headings.filter((it) => it.id && isOwnHeading(it))
  const starts = headings.map(({attributesStart}) => attributesStart - '<h1'.length)

  return [
    {id: undefined, heading: '', ...textsOf(html.slice(0, starts[0]))},
    ...headings.map(({id, label, contentEnd}, index) => ({
      id,
      heading: label.replace(/\s+/g, ' ').trim(),
      ...textsOf(html.slice(contentEnd, starts[index + 1]))
    }))
  ]
}

/** The start of the first paragraph that is prose. */
export function excerptOf(html: string): string {
  const opening = html.slice(0, 20_000).replace(unshown, '')
  const paragraphs = Array.from(
    opening.matchAll(/<p(?: class="emdd-tagline")?>(.*?)(?:<\/p>|$)/gs),
    ([, it = '']) => it
  )
  const isProse = (it: string) => textOf(it.replace(/<a\b.*?(?:<\/a>|$)/gs, '')).length >= 25
  const text = textOf(paragraphs.find(isProse) ?? paragraphs.find(textOf) ?? '')
  if (text.length <= longestExcerpt) return text
  return `${text.slice(0, longestExcerpt).replace(/[ ,;:]+\S{0,20}$|\p{Cs}$/u, '')}…`
}
