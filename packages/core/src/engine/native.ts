import type {Root} from 'mdast'
import {modules} from '#modules'
import type {Addon} from '../modules/modules.js'
import {findCandidates, mask} from './candidates.js'
import {doubtsNesting, doubtsSource, doubtsTree} from './doubts.js'
import type {Dialect, Engine} from './engines.js'
import {unmask} from './unmask.js'

declare module 'vfile' {
  interface DataMap {
    /** Which engine parsed the document. */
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
    loaded = new Error(
      'The engine `native` needs the optional package `satteri` and its addon for this platform, which could not be loaded. Install emdd with its optional dependencies, or use the engine `auto`.',
      {cause}
    )
  }

  return loaded
}

export function checkEngine(engine: Engine): void {
  if (engine !== 'native') return
  const addon = loadAddon()
  if (addon instanceof Error) throw addon
}

/** The tree that micromark would give, or `undefined` if that is not certain. */
export function parseNatively(text: string, dialect: Dialect): Root | undefined {
  const {gfm, frontmatter, names} = dialect
  const addon = loadAddon()
  // micromark's offsets start after a byte-order mark.
  const source = text.startsWith('\uFEFF') ? text.slice(1) : text
  if (addon instanceof Error || doubtsSource(source)) return undefined
  const candidates = names ? findCandidates(source, names) : []

  for (let attempt = 0; attempt < maxAttempts; attempt++) {
    const masked = mask(source, candidates)
    const tree = addon.markdownToMdast(masked, {features: {gfm, frontmatter}})
    if (doubtsTree(tree, masked, dialect)) return undefined
    const outcome = candidates.length > 0 ? unmask(tree, source, candidates) : 'done'
    if (outcome === 'again') continue
    const hasContainers = candidates.some(({guess}) => guess === 'opener')
    return outcome === 'unsure' || (hasContainers && doubtsNesting(tree, dialect))
      ? undefined
      : tree
  }

  return undefined
}
