import {rebaseUrls, textNodes} from '@emdd/mdast'
import {Fault} from '@emdd/messages'
import type {Task} from '@emdd/tasks'
import type {Nodes, Root} from 'mdast'
import type {Fragment} from '../../api/markup.js'
import {isDefinition} from '../../state/definitions.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import {adopt} from '../find/adopt.js'
import type {Passage} from '../find/passage.js'
import {fillTree} from '../place/fill-tree.js'
import {guardAgainstBlocks, guardAgainstCalls} from '../place/guards.js'
import {folderUrlOf, markHoles, passageOf} from '../place/nesting.js'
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
  const {args, runsCalls, inlineOnly} = fragment.options
  const source = markHoles(fragment, pending)
  if (inlineOnly && source.length < 1000 && plainText.test(source)) return textNodes(source)

  let text = runsCalls ? source : guardAgainstCalls(source, resolution.settings.plugins)
  if (inlineOnly) text = guardAgainstBlocks(text)
  // The blank line also keeps a leading `---` from being read as front matter.
  const preface = `${resolution.definitions.stubsFor(source)}\n`
  const addedLines = preface.split('\n').length - 1
  const passage = passageOf(fragment, pending, preface + text, addedLines)
  const {isGenerated} = passage.frame
  const parse = () => parseWithHost(passage)
  const tree = args
    ? resolution.parsedTemplates.get(String(isGenerated), preface + text, parse)
    : parse()
  tree.children = tree.children.filter(
    (node) => (node.position?.start.line ?? Infinity) > addedLines
  )

  const calls = runsCalls ? adopt(tree, passage) : []
  rebaseUrls(tree, folderUrlOf(fragment, pending))
  const holes = fillTree(tree, resolution)
  resolution.definitions.addFrom(tree)
  yield* resolveNested(tree, [...calls, ...holes], resolution)
  return inline ? unwrap(tree, inlineOnly ? '' : source, resolution) : tree.children
}

/** MDX refuses some text, and places that in the text that it was given. */
function parseWithHost({frame, lines, locate}: Passage): Root {
  try {
    return frame.resolution.host.parse(lines.text, frame.isGenerated)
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
