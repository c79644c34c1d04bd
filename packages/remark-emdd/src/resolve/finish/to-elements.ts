import {countNodes, HtmlTrial, htmlNestingCheck, needsTrial} from '@emdd/limits'
import {escapeHtml, forMarkdown, parseHtml} from '@emdd/util/html'
import {
  childrenOf,
  holdsPhrasing,
  isBlock,
  isPlainText,
  mergeText,
  setChildren,
  splitRuns
} from '@emdd/util/mdast'
import {nonce} from '@emdd/util/text'
import type {ElementContent, RootContent} from 'hast'
import type {Html, Nodes, Parents} from 'mdast'
import {HtmlScanner} from 'mdast-util-emdd/internal'
import type {Resolution, Result} from '../../state/resolution.js'
import {isHtmlOf, type Span, spanAt} from '../place/spans.js'
import {stringify} from '../place/stringify.js'
import {carry, carryAround, carryWhole, type Setting} from './carriers.js'
import {finishComponents} from './components.js'

/** The last step: replace the `html` nodes of results by nodes that become real elements. */
export function toElements(tree: Parents, resolution: Resolution): void {
  convertChildren(tree, resolution, false)
  // Otherwise the sanitiser has yet to see their secrets.
  if (!resolution.settings.schema) finishComponents(resolution)
}

function convertChildren(parent: Parents, resolution: Resolution, inPhrasing: boolean): void {
  const setting = {
    inline: holdsPhrasing(parent) || (inPhrasing && !isBlock(parent)),
    inListItem: ['listItem', 'defListDescription'].includes(parent.type)
  }
  setChildren(parent, mergeText(convertSiblings(childrenOf(parent), setting, resolution)))
}

/** Whether there is a result's HTML below this node, or text that is in pieces. */
function needsWork({children}: Parents, resolution: Resolution): boolean {
  let afterText = false

  for (const child of children) {
    const {type} = child
    if (type === 'text' && afterText) return true
    if (type === 'html' && resolution.results.has(child)) return true
    if (type !== 'text' && 'children' in child && needsWork(child, resolution)) return true
    afterText = type === 'text'
  }

  return false
}

function convertSiblings(nodes: Nodes[], setting: Setting, resolution: Resolution): Nodes[] {
  const converted: Nodes[] = []

  for (let index = 0, node = nodes[0]; node; node = nodes[index]) {
    const result = node.type === 'html' ? resolution.results.get(node) : undefined

    if (result) {
      const span = spanAt(nodes, index, result, resolution)
      for (const it of convertSpan(span, result, setting, resolution)) converted.push(it)
      index += span.nodes.length
    } else {
      if ('children' in node && needsWork(node, resolution))
        convertChildren(node, resolution, setting.inline)
      converted.push(node)
      index++
    }
  }

  return converted
}

function convertSpan(
  span: Span,
  result: Result,
  setting: Setting,
  resolution: Resolution
): Nodes[] {
  const pieces = splitRuns(span.nodes, (node) => isHtmlOf(result, node, resolution)) as Array<
    Html | Nodes[]
  >
  const convert = (nodes: Nodes[]) =>
    convertSiblings(nodes, {...setting, inListItem: false}, resolution)
  const leaveRaw = () =>
    pieces.flatMap((piece) =>
      Array.isArray(piece)
        ? convert(piece)
        : {...piece, value: forMarkdown(piece.value, !setting.inline)}
    )

  if (resolution.host.allowsRawHtml && !span.balanced) return leaveRaw()

  // Markdown between the tags stays mdast. A comment holds its place while the HTML is parsed.
  const held = new Map<string, Nodes[]>()
  const scanner = new HtmlScanner()
  let html = ''

  for (const piece of pieces) {
    const source = Array.isArray(piece) ? hold(piece) : piece.value
    if (pieces.length > 1) scanner.write(source)
    html += source
  }

  function hold(nodes: Nodes[]): string {
    if (scanner.state !== 'text' || scanner.isOpen('template')) return stringify(nodes, resolution)
    if (nodes.every(isPlainText)) return escapeHtml(nodes.map(({value}) => value).join(''))
    const key = nonce + held.size
    held.set(key, nodes)
    return `<!--${key}-->`
  }

  const parsed = parseWithinLimits(html, result, resolution)
  // Out of their context, a parser drops tags such as `body`, or a `tr` after other elements.
  if (resolution.host.allowsRawHtml && (lacksAny(span.tags, parsed) || /^\s*<!doctype/i.test(html)))
    return leaveRaw()

  resolution.host.expectResults(resolution.file)
  for (const [key, nodes] of held) held.set(key, convert(nodes))
  if (held.size > 0) return restore(parsed, held, setting)
  return span.balanced ? carry(parsed, setting, html) : carryWhole(parsed, setting, html)
}

function parseWithinLimits(
  html: string,
  {place}: Result,
  resolution: Resolution
): ElementContent[] {
  const {meter, settings} = resolution
  const {maxNesting} = settings.limits
  if (html.length > 1000) htmlNestingCheck(maxNesting)(html, place)
  if (meter && html.length > 500 && html.includes('<') && needsTrial([html]))
    new HtmlTrial(meter, maxNesting).raw(html)
  const parsed = parseHtml(html)
  meter?.countNodes(countNodes({type: 'root', children: parsed}))
  return parsed
}

function lacksAny(tags: Set<string>, nodes: RootContent[]): boolean {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    tags.delete(node.tagName.toLowerCase())
    lacksAny(tags, (node.content ?? node).children)
  }

  return tags.size > 0
}

function restore(nodes: ElementContent[], held: Map<string, Nodes[]>, setting: Setting): Nodes[] {
  const restored: Nodes[][] = []
  let plain: ElementContent[] = []

  function holdsPlace(node: ElementContent): boolean {
    if (node.type === 'comment') return held.has(node.value)
    return node.type === 'element' && node.children.some(holdsPlace)
  }

  for (const node of nodes) {
    if (holdsPlace(node)) {
      restored.push(
        carry(plain, setting),
        node.type === 'element'
          ? [carryAround(node, restore(node.children, held, setting), setting)]
          : (held.get('value' in node ? node.value : '') ?? [])
      )
      plain = []
    } else plain.push(node)
  }

  return [...restored.flat(), ...carry(plain, setting)]
}
