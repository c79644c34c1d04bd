import {asWritten, isRecord, momentsOf, speltAt} from '@emdd/util/values'
import type {ElementContent} from 'hast'
import {toText} from 'hast-util-to-text'
import {h} from 'hastscript'
import {formatDate} from 'remark-emdd/internal'
import type {VFile} from 'vfile'

/** The title, the authors and the date of the front matter. It takes a first heading out of `content` that says the same. */
export function titleBlockOf(content: ElementContent[], file: VFile): ElementContent[] {
  const docArgs = file.data.docArgs ?? {}
  const textOf = (value: unknown) =>
    ['string', 'number'].includes(typeof value) ? String(value).trim() : ''
  const text = (name: string) => textOf(asWritten(speltAt(docArgs, name, docArgs[name])))
  const authors = [docArgs.authors ?? docArgs.author]
    .flat()
    .map((it) => textOf(isRecord(it) ? it.name : it))
  const [moment, other] = momentsOf(text('date'))
  const date =
    moment && !other
      ? h('time', {dateTime: moment.day}, formatDate(moment.day, 'long', text('lang') || undefined))
      : text('date')
  const byline = [authors.filter(Boolean).join(', '), date].filter(Boolean)

  const index = content.findIndex((it) => it.type === 'element')
  const first = content[index]
  const isTitle =
    first?.type === 'element' &&
    first.tagName === 'h1' &&
    [toText(first), ''].includes(text('title'))
  const lines = [
    ...(isTitle ? content.splice(index, 1) : text('title') ? [h('h1', text('title'))] : []),
    ...(text('subtitle') ? [h('p.subtitle', text('subtitle'))] : []),
    ...(byline.length > 0
      ? [
          h(
            'p.byline',
            byline.flatMap((it, at) => (at > 0 ? [' · ', it] : [it]))
          )
        ]
      : [])
  ]

  return lines.length > 0 ? [h('header.title-block', lines)] : []
}
