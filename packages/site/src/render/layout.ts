import {copySpellings, describe} from '@emdd/util/values'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import {type Call, type Doc, html, type Markup, type PluginDefinition} from 'remark-emdd'
import {placeOfDocArg, type Resolution} from 'remark-emdd/internal'
import type {Site} from '../config/site.js'
import {stateOf} from './state.js'

/** The name of a page's layout. Anything but a string is refused when it is woven. */
export function layoutOf(docArgs: Record<string, unknown>, site: Site): unknown {
  const {layout = site.configuration.layout} = docArgs
  return layout === false || layout === null || layout === '' ? undefined : layout
}

/** The only call of an empty document, which is rendered after the page's content is. */
export function layoutPlugin({templates}: Resolution): PluginDefinition {
  function transform({node}: Call<never>, doc: Doc): Markup[] {
    const {layout} = stateOf(doc)
    const place = placeOfDocArg(doc.file, 'layout') ?? {line: 1, column: 1}
    node.position = {start: place, end: place}

    if (typeof layout?.name !== 'string') {
      const reason = `The document argument \`layout\` must be a template's name or \`false\`, not ${describe(layout?.name)}.`
      doc.fail(reason, {ruleId: 'invalid-data'})
    }

    if (layout.template) templates.set(layout.name, layout.template)
    const values = copySpellings(doc.docArgs, {
      ...doc.docArgs,
      title: layout.title,
      content: html(layout.content)
    })
    const filled = doc.templates.fill(layout.name, values)
    const isWritten = templates
      .get(layout.name)
      ?.pieces.some((it) =>
        typeof it === 'string'
          ? /\bargs\b|\bvars\b/.test(it)
          : 'path' in it && it.path[0] === 'content'
      )
    if (isWritten || !layout.needsContent) return filled

    const reason = `The layout \`${layout.name}\` leaves out the page. Declare it with \`args="content"\`, and write \`@content;\` in it.`
    return doc.fail(reason, {ruleId: 'invalid-argument'})
  }

  return {name: 'layout', transform}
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
