import {
  checkNesting,
  costs,
  countNodes,
  defaultLimits,
  runningMeter,
  withShortPrefixes
} from '@emdd/limits'
import {setChildren} from '@emdd/util/mdast'
import {Fault} from '@emdd/util/messages'
import type {Nodes, Root} from 'mdast'
import {pairContainers} from 'mdast-util-emdd/internal'
import {modules} from '#modules'
import type {Addon} from '../modules/modules.js'
import type {Engine} from '../settings/engines.js'
import {type Candidate, findCandidates, mask} from './candidates.js'
import {findPairs, groupPairs, linesOf, maskLines, type Pair} from './colon-containers.js'
import {type Dialect, type Fallback, NeedsMicromark} from './dialect.js'
import {mendItems} from './mend-items.js'
import {mendTag} from './mend-tag.js'
import {mendText} from './mend-text.js'
import {
  findMicromarkParts,
  type MicromarkParts,
  mostNestingOf,
  nestingMayDiffer
} from './micromark-parts.js'
import {lookupsOfMarkers} from './open-markers.js'
import {Reparser} from './reparse.js'
import {type Changes, Sections} from './sections.js'
import {isSlowNatively} from './slow-input.js'
import {findSourceDifferences} from './source-differences.js'
import {startOf} from './source-text.js'
import {unmask} from './unmask.js'

/** Each wrong guess costs one more parse, and few documents need a third. */
const maxAttempts = 3

const tooDeep = new NeedsMicromark('It nests too deeply for the addon')
const everyBlock = 'Each of its blocks has something that the addon may read otherwise'

let loaded: Addon | Error | undefined

function loadAddon(): Addon | Error {
  try {
    loaded ??= modules.satteri()
  } catch (cause) {
    const error = new Error(
      'The engine `native` needs the optional package `satteri` and its addon for this platform, which could not be loaded. Install emdd with its optional dependencies, or use the engine `auto`.',
      {cause}
    )
    // Under Plug'n'Play it comes later.
    if (modules.ready()) return error
    loaded = error
  }

  return loaded
}

export function checkEngine(engine: Engine): void {
  if (engine !== 'native') return
  const addon = loadAddon()
  if (addon instanceof Error) throw addon
}

/**
 * The tree that micromark would give. The addon parses the document, and `fallback` the blocks that are
 * not sure to come out the same.
 */
export function parseNatively(
  text: string,
  dialect: Dialect,
  fallback: Fallback
): Root | NeedsMicromark {
  const addon = loadAddon()
  if (addon instanceof Error)
    return new NeedsMicromark('The native addon `satteri` is not available here')

  try {
    // micromark's offsets start after a byte-order mark.
    return parseWith(addon, text.startsWith('\uFEFF') ? text.slice(1) : text, dialect, fallback)
  } catch (error) {
    if (error instanceof NeedsMicromark) return error
    if (!dialect.mdx || error instanceof Fault) throw error
    // Only micromark can say what the fault is, or that there is none.
    return new NeedsMicromark('It may not be valid MDX')
  }
}

function parseWith(
  addon: Addon,
  source: string,
  dialect: Dialect,
  fallback: Fallback
): Root | NeedsMicromark {
  if (withShortPrefixes(source, defaultLimits.maxNesting)) return tooDeep
  if (isSlowNatively(source))
    return new NeedsMicromark('The addon would take quadratic time, and cannot be stopped')
  const all = findSourceDifferences(source, dialect)
  if (!all)
    return new NeedsMicromark('It has a lone CR, a NUL, a U+0001 or half of an astral character')
  const meter = runningMeter()
  meter?.countWork(lookupsOfMarkers(source) * costs.comparison)
  const pairs = dialect.containers ? findPairs(source, all, dialect.containers) : []
  const hidden = linesOf(pairs)
  const differences = pairs.length > 0 ? all.filter(({offset}) => !hidden.has(offset)) : all
  const candidates = dialect.names ? findCandidates(source, dialect.names) : []
  // Only Sätteri takes what starts with `+++` for front matter.
  const features = {gfm: dialect.gfm, frontmatter: dialect.frontmatter && source[0] !== '+'}

  for (let attempt = 1; ; attempt++) {
    const masked = mask(maskLines(source, hidden), candidates)
    const tree = addon[dialect.mdx ? 'mdxToMdast' : 'markdownToMdast'](masked, {features})
    // Before more is spent on a tree that would be refused.
    meter?.checkNodes(countNodes(tree))
    const forMicromark = findMicromarkParts(tree, masked, differences, dialect)
    const isFinal = attempt === maxAttempts
    if (candidates.length > 0 && !unmask(tree, source, candidates, forMicromark.blocks, isFinal))
      continue
    const hasContainers = candidates.some(({guess}) => guess === 'opener' || guess === 'closer')
    const work =
      pairs.length +
      forMicromark.blocks.length +
      forMicromark.terms.length +
      forMicromark.texts.length +
      forMicromark.tags.length
    if (work === 0 && !hasContainers) return tree
    const refusal = mend(tree, source, forMicromark, {candidates, pairs, dialect, fallback})
    if (refusal) return new NeedsMicromark(refusal)
    if (hasContainers && !pairContainers(tree))
      return new NeedsMicromark('An `@end;` or an `@else:` ends no container')
    return (hasContainers || pairs.length > 0) && nestingMayDiffer(tree, dialect) ? tooDeep : tree
  }
}

interface Setting {
  candidates: Candidate[]
  pairs: Pair[]
  dialect: Dialect
  fallback: Fallback
}

/** From the smallest piece that will do to the largest. Gives the reason, if the tree is still not sure. */
function mend(
  tree: Root,
  source: string,
  {blocks, terms, texts, tags, links}: MicromarkParts,
  {candidates, pairs, dialect, fallback}: Setting
): string | undefined {
  if (tree.children.length === 1 && texts[0]?.parent === tree) return everyBlock
  const reparser = new Reparser(fallback, links)
  const changes: Changes = {added: [], removed: []}
  const unpaired = pairs.length > 0 ? groupPairs(tree, pairs, reparser, dialect) : []
  const sections = new Sections(tree, source, dialect)
  const left = [...blocks]
  for (const offset of unpaired) sections.leaveToMicromark(offset)
  for (const offset of terms) sections.leaveToMicromark(offset, true)
  for (const it of texts) if (!mendText(it, source, reparser)) left.push(startOf(it.node))
  for (const it of tags) if (!mendTag(it, source, reparser)) left.push(startOf(it))
  for (const offset of dialect.mdx
    ? left
    : mendItems(tree, source, left, {candidates, reparser, changes}))
    sections.leaveToMicromark(offset)

  sections.spreadOverContainers()
  if (sections.allNeedMicromark) return everyBlock
  setChildren(tree, sections.mend(reparser, candidates, changes))
  for (const node of changes.added)
    checkNesting(node, mostNestingOf(dialect), Number(node.type === 'listItem'))
  if (links.length > 0 && dialect.containers && tree.children.some(definesInContainer))
    return 'A definition in a `:::` container holds for only some of its references'
  if (reparser.hasChangedRoot) return "A task's box follows an empty item"
  // The addon has made links by the definitions that it saw.
  const isSame = labelsIn(changes.added).join('\n') === labelsIn(changes.removed).join('\n')
  return isSame ? undefined : 'It has a definition that only one of the engines sees'
}

/** micromark reads a `:::` container's content late, so only some references find a definition in it. */
function definesInContainer(node: Nodes): boolean {
  if (node.type === 'containerDirective') return labelsIn([node]).length > 0
  return 'children' in node && node.type !== 'paragraph' && node.children.some(definesInContainer)
}

function labelsIn(nodes: Nodes[], labels: string[] = []): string[] {
  for (const node of nodes) {
    if (node.type === 'definition') labels.push(node.identifier)
    else if (node.type === 'footnoteDefinition') labels.push(`^ ${node.identifier}`)
    if ('children' in node && node.type !== 'paragraph') labelsIn(node.children, labels)
  }

  return labels
}
