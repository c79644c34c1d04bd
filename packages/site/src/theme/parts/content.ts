import {escapeHtml, type HtmlHeading} from '@emdd/util/html'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import type {Words} from '../../config/words.js'
import {hrefOf} from './outline.js'

interface Additions {
  headings: HtmlHeading[]
  /** As text, for a page that needs one. */
  title: string
  byline: string
  words: Words
}

/** A page's HTML with a title, a byline, a link at each heading and a name for each checkbox. */
export function contentOf(html: string, {headings, title, byline, words}: Additions): string {
  const ids = new Map(headings.map(({contentEnd, id}) => [contentEnd, id]))
  let content = title && `<h1>${escapeHtml(title)}</h1>\n`
  let waiting = byline
  let done = 0
  let isInLink = false
  let isInTask = false

  function insert(addition: string, at: number): void {
    content += html.slice(done, at) + addition
    done = at
  }

  function putByline(at: number): void {
    insert(waiting, at)
    waiting = ''
  }

  if (!headings.some(({depth}) => depth === 1)) putByline(0)

  new HtmlScanner({
    onTag({name, closing, start, end}) {
      const id = ids.get(start)
      if (name === 'a') isInLink = !closing
      if (id && !isInLink)
        insert(
          `<a class="emdd-permalink" href="${hrefOf(id)}" aria-label="${escapeHtml(words.permalink)}"></a>`,
          start
        )
      if (name === 'h1' && closing && waiting) putByline(end + Number(html[end] === '\n'))
      if (name === 'input' && isInTask)
        insert(` aria-label="${escapeHtml(words.task)}"`, start + '<input'.length)
      if (name !== 'p') isInTask = html.startsWith('<li class="task-list-item">', start)
    }
  }).write(html)

  return content + html.slice(done)
}
