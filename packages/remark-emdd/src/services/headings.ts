import {costs} from '@emdd/limits'
import {escapeHtml, headingsInHtml, labelOf, textOfHtml} from '@emdd/util/html'
import {dataOf} from '@emdd/util/mdast'
import {hasSentinels} from '@emdd/util/text'
import type {Heading, Html, Nodes} from 'mdast'
import {isCall} from 'mdast-util-emdd/internal'
import type {Doc} from '../api/doc.js'
import type {ListedHeading, Spans} from '../state/host.js'
import type {PendingCall, Resolution} from '../state/resolution.js'
import {Slugs} from './slugs.js'

interface Entry {
  depth: number
  /** What its id is made from. */
  text: string
  label: string
  spans: Spans | undefined
  id: string | undefined
  /** Its id has just been made. */
  isMade?: boolean
  node?: Heading
  setId(id: string): void
}

/** `doc.headings`. */
export function headingsFor({frame: {resolution}, node}: PendingCall): ReturnType<Doc['headings']> {
  const {headings: last, budget, phase} = resolution
  // Any other plugin may have changed the tree.
  const known = last?.call === budget.calls - 1 && last.name === node.name ? last.list : undefined
  const entries = known ? [] : identifyHeadings(resolution, phase !== 'post')
  const list =
    known ??
    entries.map(({depth, label, id = '', spans}) => ({
      depth,
      text: label,
      id,
      ...(spans && {spans})
    }))
  const madeIds = last?.madeIds ?? new Set()
  for (const {id, isMade} of entries) if (id && isMade) madeIds.add(id)
  resolution.headings = {list, name: node.name, call: budget.calls, madeIds}
  resolution.givenValues.add(list)
  resolution.meter?.countWork(list.length * costs.parsedCharacter)
  return list.map((it) => ({...it}))
}

/** For the host to follow, once all calls have run. It also gives the ids that were lost in HTML that was being written. */
export function listedHeadings(resolution: Resolution): ListedHeading[] {
  return identifyHeadings(resolution).map(({id = '', label, node}) => ({
    id,
    label,
    isMade: resolution.headings?.madeIds.has(id) === true && !resolution.hooks.afterCalls,
    now: () => (node ? entryOfHeading(node) : {})
  }))
}

/** Hear of the nodes that a result puts into the tree. */
export function noteResult(nodes: Nodes[], {headings}: Resolution): void {
  if (headings?.list && nodes.some(holdsHeading)) headings.list = undefined
}

function holdsHeading(node: Nodes): boolean {
  if (node.type === 'html') return /<h[1-6]/i.test(node.value)
  return node.type === 'heading' || ('children' in node && node.children.some(holdsHeading))
}

/** List the document's headings, and give each an id if it has none. With `isEarly`, those wait whose text is still to come. */
export function identifyHeadings(resolution: Resolution, isEarly = false): Entry[] {
  const entries: Entry[] = []
  const slugs = new Slugs(resolution.settings.slugify)

  function visit(node: Nodes): void {
    const {type, children}: {type: string; children?: Nodes[]} = node
    resolution.meter?.countWork(type === 'heading' ? costs.task : costs.character)
    const id = node.data && dataOf(node).hProperties?.id
    if (typeof id === 'string') slugs.reserve(id)
    if (node.type === 'heading' && !(isEarly && holdsCall(node))) entries.push(entryOfHeading(node))

    if (node.type === 'html' && (resolution.host.allowsRawHtml || resolution.results.has(node))) {
      const found = entriesOfHtml(node)
      for (const entry of found.entries)
        if (!(isEarly && hasSentinels(entry.text))) entries.push(entry)
      for (const taken of found.ids) slugs.reserve(taken)
    }

    if (children) for (const child of children) if (mayMatter(child)) visit(child)
  }

  visit(resolution.tree)

  for (const entry of entries) {
    // Calls that have yet to run show nothing.
    entry.text = resolution.sentinels.replace(entry.text, () => '')
    entry.label = resolution.sentinels.replace(entry.label, () => '')
    for (const it of entry.spans ?? []) it.text = resolution.sentinels.replace(it.text, () => '')
    if (entry.id !== undefined) continue
    entry.id = slugs.next(entry.text)
    entry.isMade = true
    entry.setId(entry.id)
  }

  return entries
}

function holdsCall(node: Nodes): boolean {
  if ('children' in node) return node.children.some(holdsCall)
  return isCall(node) || ('value' in node && hasSentinels(node.value))
}

function mayMatter({type, data}: Nodes): boolean {
  return data !== undefined || (type !== 'text' && type !== 'inlineCode' && type !== 'code')
}

function entryOfHeading(node: Heading): Entry {
  const id = node.data?.hProperties?.id
  const html = visibleHtml(node)
  const text = textOfHtml(html)

  return {
    node,
    depth: node.depth,
    text,
    label: labelOf(html, text),
    spans: spansOf(html),
    id: typeof id === 'string' ? id : undefined,
    setId(id) {
      node.data = {...node.data, hProperties: {...node.data?.hProperties, id}}
    }
  }
}

function spansOf(html: string): Spans | undefined {
  if (!html.includes('<code')) return undefined
  return html
    .trim()
    .split(/<\/?code(?:\s[^<>]*)?>/)
    .map((it, index) => ({text: textOfHtml(it), isCode: index % 2 === 1}))
    .filter(({text}) => text)
}

function visibleHtml(node: Nodes): string {
  if ('children' in node) return node.children.map(visibleHtml).join('')
  if (node.type === 'html') return node.value
  if (node.type === 'inlineCode') return `<code>${escapeHtml(node.value)}</code>`
  if ('alt' in node) return `<img alt="${escapeHtml(node.alt ?? '')}">`
  return 'value' in node ? escapeHtml(node.value ?? '') : ''
}

function entriesOfHtml(node: Html): {entries: Entry[]; ids: string[]} {
  const {headings, ids} = headingsInHtml(node.value)
  const {length} = node.value
  const entries = headings.map(({depth, text, label, id, attributesStart, contentEnd}) => ({
    depth,
    id,
    text: text.trim(),
    label: label.trim(),
    spans: spansOf(`<p${node.value.slice(attributesStart, contentEnd)}`),
    setId(id: string) {
      // Ids are set in order, so all that the value has grown by lies before this one.
      const at = attributesStart + node.value.length - length
      node.value = `${node.value.slice(0, at)} id="${escapeHtml(id)}"${node.value.slice(at)}`
    }
  }))

  return {entries, ids}
}
