import {withoutOverflow} from '@emdd/limits'
import {Fault, withoutStacks} from '@emdd/util/messages'
import type {Locator} from '@emdd/util/text'
import type {Document} from 'yaml'
import {platform} from '#platform'
import {tooDeep} from './depth.js'
import {adviceOnYaml, allowanceFor} from './yaml-advice.js'

/** The library looks for each alias's anchor among all of them. */
const mostAliases = 10_000

/** Front matter, or the body of a call. */
export function parseYaml(source: string, locate: Locator): unknown {
  const {LineCounter, parseDocument, YAMLError} = platform.loadYaml()
  const lineCounter = new LineCounter()

  try {
    // The library's own search for repeated keys takes quadratic time.
    const document = withoutStacks(() =>
      parseDocument(source, {
        lineCounter,
        prettyErrors: false,
        logLevel: 'error',
        uniqueKeys: false,
        merge: true
      })
    )
    if (document.errors[0]) throw document.errors[0]
    checkNodes(document, allowanceFor(source))
    return document.toJS({maxAliasCount: -1})
  } catch (cause) {
    if (withoutOverflow(cause) !== cause) throw tooDeep(locate)
    const offset = cause instanceof YAMLError ? cause.pos[0] : 0
    const {line, col} = lineCounter.linePos(offset)
    const reason = cause instanceof Error ? cause.message : String(cause)
    const advice = cause instanceof YAMLError ? adviceOnYaml(source, offset) : ''
    const place = locate({line, column: col})
    throw new Fault('invalid-data', `This is not valid YAML: ${reason}.${advice}`, {place, cause})
  }
}

/** Refuse a repeated key, and aliases by how much they repeat rather than by how many they are. */
function checkNodes(document: Document.Parsed, allowance: number): void {
  const {isAlias, isCollection, isPair, isScalar, YAMLParseError} = platform.loadYaml()
  const sizes = new Map<string, number>()
  let aliases = 0
  let added = 0

  function sizeOf(node: unknown): number {
    if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value)

    if (isAlias(node)) {
      const size = sizes.get(node.source) ?? 1
      if (node.source.endsWith('*') && !sizes.has(node.source))
        throw new YAMLParseError(
          [node.range?.[0] ?? 0, 0],
          'BAD_ALIAS',
          'a value that starts with `*` is an alias'
        )
      added += size
      if (added > allowance)
        throw new Error(`its aliases repeat more than ${allowance} characters of it`)
      if (++aliases > mostAliases) throw new Error(`it has more than ${mostAliases} aliases`)
      return size
    }

    if (!isScalar(node) && !isCollection(node)) return 0
    let size = 1 + (isScalar(node) ? (node.source?.length ?? 0) : 0)
    const keys = new Set<unknown>()

    for (const item of isCollection(node) ? node.items : []) {
      if (isPair(item) && isScalar(item.key)) {
        const at = item.key.range?.[0] ?? 0
        if (keys.has(item.key.value))
          throw new YAMLParseError([at, at], 'DUPLICATE_KEY', 'Map keys must be unique')
        keys.add(item.key.value)
      }

      size += sizeOf(item)
    }

    if (node.anchor) sizes.set(node.anchor, size)
    return size
  }

  sizeOf(document.contents)
}
