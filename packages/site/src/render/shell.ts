import {escapeHtml} from '@emdd/util/html'
import {HtmlScanner} from 'mdast-util-emdd/internal'

export interface ShellChanges {
  /** As text. */
  title?: string
  isRightToLeft?: boolean
  /** HTML that goes before the page's own stylesheets, so that those win. */
  styles: string
  /** HTML for the end of the head. */
  head: string
}

/** Change what a whole page has before its body. */
export function withShell(
  page: string,
  {title, isRightToLeft, styles, head}: ShellChanges
): string {
  if (title === undefined && !isRightToLeft && !styles && !head) return page
  let changed = ''
  let done = 0
  let waiting = styles
  let isPast = false

  function put(html: string, start: number, end = start): void {
    changed += page.slice(done, start) + html
    done = end
  }

  new HtmlScanner({
    onTag({name, closing, start, end}) {
      if (isPast) return
      isPast = (name === 'head' && closing) || name === 'body'

      if (isPast || name === 'link' || name === 'style') {
        put(isPast ? waiting + head : waiting, start)
        waiting = ''
      } else if (name === 'html' && isRightToLeft) put(' dir="rtl"', end - 1)
      else if (name === 'title' && title !== undefined) {
        if (closing) done = start
        else put(escapeHtml(title), end)
      }
    }
  }).write(page)

  return changed + page.slice(done)
}
