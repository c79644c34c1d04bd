import {visitType} from '@emdd/util/mdast'
import type {Blockquote, Paragraph, PhrasingContent, Root, Text} from 'mdast'

declare module 'mdast' {
  interface BlockquoteData {
    /** The author wrote an alert's marker here. An escaped one, or one from a value, is text. */
    alert?: boolean
  }
}

/** As on GitHub, the marker has the quote's first line to itself. */
const marker = /^\[!(note|tip|important|warning|caution)\](?:[ \t]*\n|$)/i

export function flagAlerts(tree: Root, source: string): void {
  if (!source.includes('[!')) return

  visitType(tree, 'blockquote', (quote) => {
    const start = quote.children[0]?.position?.start.offset ?? source.length
    if (/^\[!\w+\]/.test(source.slice(start, start + 20))) quote.data = {...quote.data, alert: true}
  })
}

/** `> [!NOTE]` becomes a `div` with GitHub's classes. */
export function remarkAlerts() {
  return (tree: Root): undefined => {
    visitAlerts(tree, ({quote, paragraph, text, kind}) => {
      text.value = text.value.replace(marker, '')
      if (!text.value) paragraph.children.splice(0, paragraph.children[1]?.type === 'break' ? 2 : 1)
      makeAlert(quote, paragraph, kind, [
        {type: 'text', value: kind.charAt(0).toUpperCase() + kind.slice(1)}
      ])
    })
  }
}

/** `paragraph` is the quote's first, from which the marker has been taken. */
export function makeAlert(
  quote: Blockquote,
  paragraph: Paragraph,
  kind: string,
  title: PhrasingContent[]
): void {
  if (paragraph.children.length === 0) quote.children.shift()
  quote.data = {
    hName: 'div',
    hProperties: {className: ['markdown-alert', `markdown-alert-${kind}`]}
  }
  quote.children.unshift({
    type: 'paragraph',
    data: {hProperties: {className: ['markdown-alert-title']}},
    children: title
  })
}

/** When Markdown is written, the bracket would be escaped, and GitHub would show no alert. */
export function remarkKeepAlertMarkers() {
  return (tree: Root): undefined => {
    visitAlerts(tree, ({paragraph, text, kind}) => {
      const size = `[!${kind}]`.length
      paragraph.children.unshift({type: 'html', value: text.value.slice(0, size)})
      text.value = text.value.slice(size)
    })
  }
}

interface Alert {
  quote: Blockquote
  paragraph: Paragraph
  text: Text
  kind: string
}

function visitAlerts(tree: Root, visitor: (alert: Alert) => void): void {
  visitType(tree, 'blockquote', (quote) => {
    const [paragraph] = quote.children
    const [text, next] = paragraph?.type === 'paragraph' ? paragraph.children : []
    if (paragraph?.type !== 'paragraph' || text?.type !== 'text') return
    const [whole, kind] = marker.exec(text.value) ?? []
    const endsLine = whole?.endsWith('\n') || !next || next.type === 'break'
    if (kind && endsLine && quote.data?.alert)
      visitor({quote, paragraph, text, kind: kind.toLowerCase()})
  })
}
