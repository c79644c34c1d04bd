import {Fault, withoutStacks} from '@emdd/util/messages'
import {type Locator, lookalikeOf, specialSpace} from '@emdd/util/text'
import {
  dataTooDeep,
  isRecord,
  mostDataDepth,
  type Spelt,
  speltAs,
  speltAt,
  speltList,
  speltObject
} from '@emdd/util/values'
import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import type {Alias, Document, Pair, ParsedNode, Scalar, YAMLMap, YAMLSeq} from 'yaml'
import {platform} from '#platform'
import {adviceOnYaml} from './yaml-advice.js'

type Member = Pair<ParsedNode, ParsedNode | null>

interface Anchor {
  /** Missing until the value is complete. */
  target?: Spelt
  size: number
}

interface Input {
  source: string
  /** A whole file may have nothing that a document would misread. Front matter and bodies may. */
  isFile: boolean
  placeOf(offset: number): Point
}

const spaceInSyntax = new RegExp(String.raw`^[ \t]*(?:- )*(?:-|[\w-]+:)?(${specialSpace})`, 'm')

export function parseYaml(source: string, locate: Locator, {isFile}: {isFile: boolean}): unknown {
  const input: Input = {source, isFile, placeOf: (at) => locate(new Lines(source).pointAt(at))}
  const documents = withoutStacks(() => documentsOf(input))
  for (const document of documents) checkSyntax(document, input)

  // A last `---` starts a document with nothing in it.
  const [first, second] = documents.filter(
    ({contents}) => contents && contents.range[1] > contents.range[0]
  )
  if (second)
    throw invalid(
      'A second YAML document starts here, and data must be one. Make a list of them with `- `, or give each its own file.',
      second.range[0],
      input
    )

  return dataOf(first?.contents ?? null, input)
}

function invalid(reason: string, offset: number, {placeOf}: Input, cause?: unknown): Fault {
  return new Fault('invalid-data', reason, {place: placeOf(offset), cause})
}

function documentsOf({source, isFile, placeOf}: Input): Document.Parsed[] {
  const {Composer, Lexer, Parser} = platform.loadYaml()
  const parser = new Parser()

  // The parser keeps its own stack, so the depth is known before the composer recurses.
  function* tokens() {
    for (const lexeme of new Lexer().lex(source)) {
      yield* parser.next(lexeme)
      // The document and a scalar are on it too.
      if (parser.stack.length > mostDataDepth + 2)
        throw dataTooDeep(placeOf(parser.stack[mostDataDepth + 1]?.offset ?? 0))
    }
    yield* parser.end()
  }

  const composer = new Composer({
    intAsBigInt: isFile,
    // Sets, maps and bytes have no members that a document could read.
    resolveKnownTags: !isFile,
    // The library's own search for repeated keys takes quadratic time.
    uniqueKeys: false
  })
  return [...composer.compose(tokens(), true, source.length)]
}

function checkSyntax({errors: [error], warnings}: Document.Parsed, input: Input): void {
  const {source, isFile} = input

  if (error) {
    const [at] = error.pos
    const space = isFile ? lookalikeOf(spaceInSyntax.exec(source)?.[1] ?? '') : undefined
    const advice = space ? ` In this data, ${space.advice}` : adviceOnYaml(source, at)
    throw invalid(`This is not valid YAML: ${error.message}.${advice}`, at, input, error)
  }

  const tag = isFile && warnings.find(({code}) => code === 'TAG_RESOLVE_FAILED')
  if (tag)
    throw invalid(
      `The tag \`${source.slice(...tag.pos)}\` cannot be read here. Remove it, or put quotes around text that starts with \`!\`.`,
      tag.pos[0],
      input
    )
}

/** The library's `toJS` counts aliases and not what they repeat, and recurses through each `<<`. */
function dataOf(root: ParsedNode | null, input: Input): unknown {
  const {isAlias, isMap, isPair, isScalar} = platform.loadYaml()
  const {source, isFile, placeOf} = input
  /** How many characters and values aliases may add. */
  const allowance = Math.max(1_000_000, source.length * 100)
  const anchors = new Map<string, Anchor>()
  let size = 0
  let added = 0

  /** `depth` counts the collections around the node, and `name` is the nearest key. */
  function read(node: ParsedNode | Member | null, depth: number, name = ''): Spelt {
    if (!node) return {value: null}
    if (isPair(node)) return {value: readMap([node], depth)}
    if (isAlias(node)) return follow(node, depth)

    const before = size++
    const anchor: Anchor = {size: 0}
    if (node.anchor) anchors.set(node.anchor, anchor)
    anchor.target = isScalar(node)
      ? speltAs(readScalar(node, name), node.source)
      : {value: readCollection(node, depth, name)}
    anchor.size = size - before
    return anchor.target
  }

  function follow({source: name, range: [at]}: Alias.Parsed, depth: number): Spelt {
    const anchor = anchors.get(name)

    if (!anchor) {
      const advice = adviceOnYaml(source, at) || ' Put quotes around text that starts with `*`.'
      throw invalid(`No anchor \`&${name}\` comes before this alias.${advice}`, at, input)
    }

    if (!anchor.target) throw new Fault('too-deep', 'This data holds itself.', {place: placeOf(at)})
    size += anchor.size
    added += anchor.size
    if (added > allowance)
      throw invalid(`In this YAML, aliases repeat more than ${allowance} characters.`, at, input)
    if (isDeeperThan(mostDataDepth - depth, anchor.target.value)) throw dataTooDeep(placeOf(at))
    return anchor.target
  }

  function readScalar({value, source: written, range}: Scalar.Parsed, name: string): unknown {
    size += written.length
    if (typeof value === 'bigint')
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
    // Elsewhere `1.10` may be a price, which is the number that YAML says it is.
    const isVersion = isFile && typeof value === 'number' && /(?<!con)version/i.test(name)
    if (isVersion && /^\d+\.\d+0$/.test(written))
      throw invalid(
        `YAML reads \`${written}\` as the number ${value}. Write a version in quotes: \`"${written}"\`.`,
        range[0],
        input
      )
    return value
  }

  function readCollection(
    node: YAMLMap.Parsed | YAMLSeq.Parsed,
    depth: number,
    name: string
  ): unknown {
    if (depth >= mostDataDepth) throw dataTooDeep(placeOf(node.range[0]))
    const inner = (it: ParsedNode | Member | null) => read(it, depth + 1, name)
    const items: Array<ParsedNode | Member> = node.items
    const pairs = items.filter((it): it is Member => isPair(it))

    if (isMap(node))
      return node.tag === 'tag:yaml.org,2002:set'
        ? new Set(pairs.map(({key}) => inner(key).value))
        : readMap(pairs, depth)
    return node.tag === 'tag:yaml.org,2002:omap'
      ? new Map(pairs.map(({key, value}) => [inner(key).value, inner(value).value]))
      : speltList(items.map(inner))
  }

  function readMap(pairs: Member[], depth: number): Record<string, unknown> {
    const members = new Map<string, Spelt>()
    const own = new Set<unknown>()

    for (const {key, value} of pairs) {
      if (isScalar(key) && key.type === 'PLAIN' && key.source === '<<') {
        for (const merged of [read(value, depth + 1).value].flat()) {
          if (!isRecord(merged)) {
            const reason = '`<<` merges a map or a list of maps, as in `<<: *defaults`.'
            throw invalid(reason, key.range[0], input)
          }
          for (const [name, member] of Object.entries(merged))
            if (!members.has(name)) members.set(name, speltAt(merged, name, member))
        }
        continue
      }

      const name = nameOf(key, depth)
      const identity = isFile ? name : isScalar(key) ? key.value : key
      if (own.has(identity)) {
        const reason = `The key \`${name}\` is repeated in its map. Remove or rename one.`
        throw invalid(reason, key.range[0], input)
      }
      own.add(identity)
      members.set(name, read(value, depth + 1, name))
    }

    return speltObject(members)
  }

  function nameOf(key: ParsedNode, depth: number): string {
    const {value} = read(key, depth + 1)
    // A key ends as text, so `3.10` is not `3.1`.
    if (isFile && isScalar(key)) return key.source
    if (typeof value !== 'object' || value === null) return String(isFile ? value : (value ?? ''))
    // Front matter for other tools has such keys, as in `title: {{ name }}`.
    if (!isFile) return source.slice(key.range[0], key.range[1])
    const reason = 'A key must be text. Put quotes around text that starts with `{` or `[`.'
    throw invalid(reason, key.range[0], input)
  }

  return read(root, 0).value
}

function isDeeperThan(most: number, data: unknown): boolean {
  if (typeof data !== 'object' || data === null) return false
  return most <= 0 || Object.values(data).some((member) => isDeeperThan(most - 1, member))
}
