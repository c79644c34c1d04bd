import {
  checkNesting,
  costs,
  countNodes,
  defaultLimits,
  runningMeter,
  withShortPrefixes
} from '@emdd/limits'
import {setChildren} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import {pairContainers} from 'mdast-util-emdd/internal'
import {modules} from '#modules'
import type {Addon} from '../modules/modules.js'
import type {Engine} from '../settings/engines.js'
import {type Candidate, findCandidates, mask} from './candidates.js'
import {findPairs, groupPairs, linesOf, maskLines, type Pair} from './colon-containers.js'
import type {Dialect, Fallback} from './dialect.js'
import {mendItems} from './mend-items.js'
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

declare module 'vfile' {
  interface DataMap {
    /** Which engine parsed the document. With `native`, micromark may have read some of its blocks. */
    engine: Exclude<Engine, 'auto'>
  }
}

/** Each wrong guess costs one more parse, and few documents need a third. */
const maxAttempts = 3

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
 * not sure to come out the same. Gives nothing if none is.
 */
export function parseNatively(
  text: string,
  dialect: Dialect,
  fallback: Fallback
): Root | undefined {
  const addon = loadAddon()
  // micromark's offsets start after a byte-order mark.
  const source = text.startsWith('\uFEFF') ? text.slice(1) : text
  if (addon instanceof Error || withShortPrefixes(source, defaultLimits.maxNesting))
    return undefined
  const all = isSlowNatively(source) ? undefined : findSourceDifferences(source, dialect)
  if (!all) return undefined
  const meter = runningMeter()
  meter?.countWork(lookupsOfMarkers(source) * costs.comparison)
  const pairs = dialect.features?.has('container') ? findPairs(source, all) : []
  const hidden = linesOf(pairs)
  const differences = pairs.length > 0 ? all.filter(({offset}) => !hidden.has(offset)) : all
  const candidates = dialect.names ? findCandidates(source, dialect.names) : []
  // Only Sätteri takes what starts with `+++` for front matter.
  const features = {gfm: dialect.gfm, frontmatter: dialect.frontmatter && source[0] !== '+'}

  for (let attempt = 1; ; attempt++) {
    const masked = mask(maskLines(source, hidden), candidates)
    const tree = addon.markdownToMdast(masked, {features})
    // Before more is spent on a tree that would be refused.
    meter?.checkNodes(countNodes(tree))
    const forMicromark = findMicromarkParts(tree, masked, differences, dialect)
    if (!forMicromark) return undefined
    const isFinal = attempt === maxAttempts
    if (candidates.length > 0 && !unmask(tree, source, candidates, forMicromark.blocks, isFinal))
      continue
    const hasContainers = candidates.some(({guess}) => guess === 'opener' || guess === 'closer')
    const work =
      pairs.length +
      forMicromark.blocks.length +
      forMicromark.terms.length +
      forMicromark.texts.length
    if (work === 0 && !hasContainers) return tree
    if (!mend(tree, source, forMicromark, {candidates, pairs, dialect, fallback})) return undefined
    if (hasContainers && !pairContainers(tree)) return undefined
    return (hasContainers || pairs.length > 0) && nestingMayDiffer(tree, dialect) ? undefined : tree
  }
}

interface Setting {
  candidates: Candidate[]
  pairs: Pair[]
  dialect: Dialect
  fallback: Fallback
}

/** From the smallest piece that will do to the largest. Tells whether the tree is now sure. */
function mend(
  tree: Root,
  source: string,
  {blocks, terms, texts, links}: MicromarkParts,
  {candidates, pairs, dialect, fallback}: Setting
): boolean {
  if (tree.children.length === 1 && texts[0]?.parent === tree) return false
  const reparser = new Reparser(fallback, links)
  const changes: Changes = {added: [], removed: []}
  const unpaired = pairs.length > 0 ? groupPairs(tree, pairs, reparser) : []
  const sections = new Sections(tree, source)
  const left = [...blocks]
  for (const offset of unpaired) sections.leaveToMicromark(offset)
  for (const offset of terms) sections.leaveToMicromark(offset, true)
  for (const it of texts) if (!mendText(it, source, reparser)) left.push(startOf(it.node))
  for (const offset of mendItems(tree, source, left, {candidates, reparser, changes}))
    sections.leaveToMicromark(offset)

  sections.spreadOverContainers()
  if (sections.allNeedMicromark) return false
  setChildren(tree, sections.mend(reparser, candidates, changes))
  for (const node of changes.added)
    checkNesting(node, mostNestingOf(dialect), Number(node.type === 'listItem'))
  if (
    links.length > 0 &&
    dialect.features?.has('container') &&
    tree.children.some(definesInContainer)
  )
    return false
  if (reparser.hasChangedRoot) return false
  // The addon has made links by the definitions that it saw.
  return labelsIn(changes.added).join('\n') === labelsIn(changes.removed).join('\n')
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
