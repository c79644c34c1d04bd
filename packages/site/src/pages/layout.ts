import {Fault} from '@emdd/messages'
import {describe} from '@emdd/values'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {html, type PluginDefinition} from 'remark-emdd'
import {
  fillTemplate,
  findTemplate,
  type PendingCall,
  placeOfDocArg,
  siteOf
} from 'remark-emdd/internal'
import type {Site} from '../config/site.js'
import {stateOf} from './state.js'

/** The name of a page's layout. Anything but a string is refused when it is woven. */
export function layoutOf(docArgs: Record<string, unknown>, site: Site): unknown {
  const {layout = site.configuration.layout} = docArgs
  return layout === false || layout === null || layout === '' ? undefined : layout
}

/** The only call of an empty document, which is rendered after the page's content is. */
export const layoutPlugin: PluginDefinition = {
  name: 'layout',
  transform(_, doc) {
    const {layout} = stateOf(doc)
    const call: PendingCall = siteOf(doc)
    const place = placeOfDocArg(doc.file, 'layout') ?? {line: 1, column: 1}
    call.node.position = {start: place, end: place}

    if (typeof layout?.name !== 'string') {
      const reason = `The document argument \`layout\` must be a template's name or \`false\`, not ${describe(layout?.name)}.`
      throw new Fault('invalid-data', reason)
    }

    const template = findTemplate(layout.name, call)
    const values = {...doc.docArgs, title: layout.title, content: html(layout.content)}
    const isWritten = template.pieces.some((it) =>
      typeof it === 'string' ? /\bargs\b/.test(it) : it.path[0] === 'content'
    )

    if (!isWritten) {
      const reason = `The layout \`${layout.name}\` leaves out the page. Declare it with \`args="content"\`, and write \`@content;\` in it.`
      throw new Fault('invalid-argument', reason)
    }

    return fillTemplate(template, {decoded: values, asTyped: values}, call)
  }
}

/** Whether some HTML is a page already, and needs none around it. */
export function isWholePage(text: string): boolean {
  return /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*<(?:!doctype|html)[\s>]/i.test(text)
}

/** Put HTML around a fragment, or around the body of a whole page. */
export function wrapBody(text: string, before: string, after: string): string {
  let [start, end] = [0, text.length]

  if ((before || after) && isWholePage(text)) {
    new HtmlScanner({
      onTag(tag) {
        if (tag.name === 'body' && tag.closing) end = tag.start
        else if (tag.name === 'body') start ||= tag.end
      }
    }).write(text)
  }

  return text.slice(0, start) + before + text.slice(start, end) + after + text.slice(end)
}
