import {processorOf, type Settings, withReferences} from '@emdd/core/internal'
import {childrenOf, isLink, paragraphOf} from '@emdd/util/mdast'
import type {FootnoteDefinition, Nodes, Root} from 'mdast'
import type {Lines} from 'mdast-util-emdd/internal'
import type {VFile} from 'vfile'
import type {Part, Problem} from './markers.js'
import type {Results} from './run-parts.js'
import {asOneLine, inlineLinks, listTablesOfContents, takeFootnotes} from './tidy-result.js'

/** Text that means the same in raw HTML, which a line that starts with a comment is. */
const plainText = /^(?![-+]|\d+[.)](?: |$))[^\n\\`*_[\]<>&~$#|]*$/

/** Gives the text to stand between a part's markers, or why there is none. */
export function createPartWriter(results: Results, lines: Lines, file: VFile, settings: Settings) {
  const processors = {
    markdown: processorOf(settings),
    html: processorOf({...settings, to: 'html', inline: true})
  }
  const notes = new Set(results.hoisted.filter((it) => it.type === 'footnoteDefinition'))
  const hoistedLinks = results.hoisted.filter((it) => it.type === 'definition')

  async function write(children: Nodes[], to: keyof typeof processors): Promise<string> {
    // Marked as resolved, so that nothing in it is taken for a call.
    const tree = {type: 'root', children, data: {emdd: {version: 1}}} as Root
    const text = processors[to].stringify(await processors[to].run(tree, file), file)
    return withReferences(text).replace(/\r\n?/g, '\n').replace(/\n+$/, '')
  }

  async function writeText(tree: Root, {open}: Part): Promise<string | undefined> {
    const inCell = open.ancestors.some(({type}) => type === 'tableCell')
    // Any other call gives Markdown, in which a line end is only a space.
    const showsValues = !/@(?!print\()[\w-]+\(/.test(open.code.text)
    const nodes = asOneLine(tree, inCell && showsValues) ?? (inCell ? tree.children : undefined)
    if (!nodes) return undefined
    // These stand for the markers, as what is escaped depends on what is beside it.
    const edge = (): Nodes => ({type: 'text', value: '%'})
    const content = [edge(), ...nodes, edge()]
    const isLabel = open.ancestors.some(isLink)
    const children = isLabel ? [{type: 'link', url: '#', children: content} as Nodes] : content
    const row = {type: 'tableRow', children: [{type: 'tableCell', children}]}
    const block = inCell ? ({type: 'table', children: [row]} as Nodes) : paragraphOf(children)
    const text = await write([block], 'markdown')
    return text.slice(text.indexOf('%') + 1, text.lastIndexOf('%'))
  }

  async function writeHtml(tree: Root, {open, close}: Part): Promise<string> {
    inlineLinks(tree, results.links)
    const line = asOneLine(tree)
    const html = await write(line ? [paragraphOf(line)] : tree.children, 'html')
    // A blank line would end the raw HTML, and an indent would show in a `pre`.
    const text = html.replace(/<pre[\s>][\s\S]*?<\/pre>|\n/g, (it) =>
      it === '\n' ? ' ' : it.replaceAll('\n', '&#xA;')
    )
    const [margin = ''] = /\n[ \t>]*$/.exec(lines.text.slice(open.end, close.start)) ?? []
    return (text && margin + text) + margin
  }

  return async (part: Part, tree: Root): Promise<string | Problem> => {
    const refuse = (reason: string) => ({
      offset: part.open.code.start,
      reason: `${reason} Put the markers on lines of their own.`
    })
    const footnotes: FootnoteDefinition[] = takeFootnotes(tree, notes)
    childrenOf(tree).push(...footnotes)
    inlineLinks(tree, hoistedLinks)

    if (part.kind === 'text' || part.kind === 'html') {
      if (tree.children.some(({type}) => type === 'footnoteDefinition'))
        return refuse('This call gave a footnote, whose text cannot stand within a line.')
      const text = await (part.kind === 'text' ? writeText : writeHtml)(tree, part)
      return text ?? refuse('This call gave block-level content, which cannot stand within a line.')
    }

    if (tree.children.length > 0 && tree.children.every(isLoneRow))
      return {
        offset: part.open.code.start,
        reason:
          "This call gave a table's rows, but a marker ends a table. Move the table's head into the marker."
      }

    listTablesOfContents(tree)
    const text = await write(tree.children, 'markdown')
    return part.kind === 'line' && plainText.test(text) ? text : layOut(text, part, lines)
  }
}

function isLoneRow(node: Nodes): boolean {
  const [first] = node.type === 'paragraph' ? node.children : []
  const last = node.type === 'paragraph' ? node.children.at(-1) : undefined
  return (
    first?.type === 'text' &&
    first.value.startsWith('|') &&
    last?.type === 'text' &&
    last.value.endsWith('|')
  )
}

/** Put blocks on lines of their own, within the lists and quotes around them. */
function layOut(text: string, {open, close, kind}: Part, lines: Lines): string {
  const before = (offset: number) => {
    const {line, column} = lines.pointAt(offset)
    return lines.line(line).slice(0, column - 1)
  }
  const margin =
    kind === 'block'
      ? before(close.start)
      : before(open.start)
          .replace(/\[\^[^\]]*\]:[ \t]*/g, '    ')
          .replace(/[^>\t]/g, ' ')
  const prefix = margin.replace(/>$/, '> ')
  // Blank lines would make a tight list loose, but only they end raw HTML.
  const isInList = open.ancestors.some(({type}) => type === 'listItem')
  const isInHtml = open.node.value.slice(0, open.from).trim() !== ''
  const gap = !isInList || isInHtml || /^</m.test(text) ? [''] : []
  const content = text ? [...gap, ...text.split('\n'), ...gap] : []
  const [spaces = ''] = /^[ \t]*(?=\n)/.exec(lines.text.slice(open.end, close.start)) ?? []

  return [spaces, ...content.map((line) => (line ? prefix + line : prefix.trimEnd())), margin].join(
    '\n'
  )
}
