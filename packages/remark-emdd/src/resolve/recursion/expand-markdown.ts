import {countNodes} from '@emdd/limits'
import {rebaseUrls, textNodes} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import type {Task} from '@emdd/util/tasks'
import type {Nodes, Root} from 'mdast'
import type {Fragment} from '../../api/markup.js'
import {isDefinition} from '../../state/definitions.js'
import type {Content, ParsedText, PendingCall, Resolution} from '../../state/resolution.js'
import {adopt} from '../find/adopt.js'
import {readRows} from '../find/rows.js'
import {copyContent} from '../place/content.js'
import {fillTree} from '../place/fill-tree.js'
import {guardAgainstBlocks, guardAgainstCalls} from '../place/guards.js'
import {parsedTextOf, withSentinels} from '../place/nesting.js'
import {shiftHeadings} from '../place/shift-headings.js'
import {resolveNested} from './walk.js'

/** Words and numbers, which most inline results are, need no parser. */
const plainText = /^(?:[\p{L}\p{N} ,-]|\.(?!\p{L}))*$/u

/** Parse nested Markdown, fill in its values and run its calls. */
export function* expandMarkdown(
  fragment: Fragment,
  pending: PendingCall,
  inline: boolean
): Task<Nodes[]> {
  const {resolution} = pending.frame
  const content = resolution.contents.get(fragment)
  if (content) return yield* expandContent(content, fragment, pending, inline)
  const {args, runsCalls, inlineOnly, shift} = fragment.options
  const source = withSentinels(fragment, pending)
  if (inlineOnly && source.length < 1000 && plainText.test(source)) return textNodes(source)

  let text = runsCalls ? source : guardAgainstCalls(source, resolution.settings.plugins)
  if (inlineOnly) text = guardAgainstBlocks(text)
  // The blank line also keeps a leading `---` from being read as front matter.
  const preface = `${resolution.definitions.stubsFor(source)}\n`
  const addedLines = preface.split('\n').length - 1
  const parsedText = parsedTextOf(fragment, pending, preface + text, addedLines)
  const {isGenerated} = parsedText.frame
  const parse = () => parseWithHost(parsedText)
  const tree = args
    ? resolution.parsedTemplates.get(String(isGenerated), preface + text, parse)
    : parse()
  tree.children = tree.children.filter(
    (node) => (node.position?.start.line ?? Infinity) > addedLines
  )

  resolution.meter?.countNodes(countNodes(tree))

  const isUnderTable = pending.isUnderTable === true
  if (isUnderTable && !runsCalls) readRows(tree, parsedText, true)
  const calls = runsCalls ? adopt(tree, parsedText, {isUnderTable}) : []
  // Its text has no guards.
  if (!runsCalls && !inlineOnly && !source.includes('@'))
    resolution.hooks.onFound?.(tree, parsedText)
  rebaseUrls(tree, parsedText.folderUrl)
  const interpolations = fillTree(tree, resolution)
  resolution.definitions.addFrom(tree)
  yield* resolveNested(tree, [...calls, ...interpolations], resolution)
  if (shift) shiftHeadings(tree, shift)
  return inline ? unwrap(tree, inlineOnly ? '' : source, resolution) : tree.children
}

function* expandContent(
  content: Content,
  fragment: Fragment,
  pending: PendingCall,
  inline: boolean
): Task<Nodes[]> {
  const {resolution} = pending.frame
  const {tree, parsedText, hasDefinitions} = copyContent(content, fragment, pending)
  const calls = adopt(tree, parsedText, {isSource: content.writtenIn.isSource, isContent: true})
  rebaseUrls(tree, parsedText.folderUrl)
  // What the document itself holds keeps its positions.
  const interpolations = parsedText.frame.caller ? fillTree(tree, resolution) : []
  if (hasDefinitions) resolution.definitions.addFrom(tree)
  yield* resolveNested(tree, [...calls, ...interpolations], resolution)
  return inline ? unwrap(tree, '', resolution) : tree.children
}

/** MDX refuses some text, and places that in the text that it was given. */
function parseWithHost({frame, lines, locate}: ParsedText): Root {
  try {
    return frame.resolution.parse(lines.text, frame.isGenerated)
  } catch (cause) {
    const {line, column, reason} = Object(cause)
    if (typeof reason !== 'string') throw cause
    const place = line ? locate({line, column}) : undefined
    throw new Fault('invalid-result', `The host cannot parse this nested Markdown: ${reason}`, {
      cause,
      place,
      file: place && frame.file
    })
  }
}

/** The content of a lone paragraph, with the spaces that stood around it in `source`. */
function unwrap(tree: Root, source: string, resolution: Resolution): Nodes[] {
  const content = tree.children.filter((node) => !isDefinition(node))
  const [only] = content
  if (only?.type !== 'paragraph' || content.length > 1) return tree.children

  resolution.definitions.hoisted.push(...tree.children.filter(isDefinition))
  const [before, after] = [source[0], source.at(-1)].map((edge) =>
    textNodes(edge === ' ' ? edge : '')
  )
  return [before ?? [], only.children, after ?? []].flat()
}
