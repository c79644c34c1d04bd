import {Fault} from '@emdd/util/messages'
import {type Locator, lookalikeOf, specialSpace} from '@emdd/util/text'
import {isRecord} from '@emdd/util/values'
import {Lines} from 'mdast-util-emdd/internal'
import type {Alias, Document, ParsedNode, Scalar, YAMLMap} from 'yaml'
import {platform} from '#platform'
import {mostDepth, tooDeep} from './depth.js'
import {adviceOnYaml, allowanceFor} from './yaml-advice.js'

type Refuse = (reason: string, offset: number) => Fault

const spaceInSyntax = new RegExp(String.raw`^[ \t]*(?:- )*(?:-|[\w-]+:)?(${specialSpace})`, 'm')

export function parseYamlFile(source: string, locate: Locator): unknown {
  const refuse: Refuse = (reason, offset) =>
    new Fault('invalid-data', reason, {place: locate(new Lines(source).pointAt(offset))})

  const documents = documentsOf(source, locate)

  for (const {errors, warnings} of documents) {
    const [error] = errors
    if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(locate)
    if (error) {
      const advice = lookalikeOf(spaceInSyntax.exec(source)?.[1] ?? '')?.advice
      const reason = `This is not valid YAML: ${error.message}.`
      throw refuse(
        advice ? `${reason} In this data, ${advice}` : reason + adviceOnYaml(source, error.pos[0]),
        error.pos[0]
      )
    }

    const tag = warnings.find(({code}) => code === 'TAG_RESOLVE_FAILED')
    if (tag)
      throw refuse(
        `The tag \`${source.slice(...tag.pos)}\` cannot be read here. Remove it, or put quotes around text that starts with \`!\`.`,
        tag.pos[0]
      )
  }

  // A last `---` starts a document with nothing in it.
  const [first, second] = documents.filter(
    ({contents}) => contents && contents.range[1] > contents.range[0]
  )
  if (second)
    throw refuse(
      'A second YAML document starts here, and data must be one. Make a list of them with `- `, or give each its own file.',
      second.range[0]
    )

  return dataOf(first?.contents ?? null, allowanceFor(source), refuse, locate)
}

function documentsOf(source: string, locate: Locator): Document.Parsed[] {
  const {Composer, Lexer, Parser} = platform.loadYaml()
  const parser = new Parser()

  // The parser keeps its own stack, so the depth is known before the composer recurses.
  function* tokens() {
    for (const lexeme of new Lexer().lex(source)) {
      yield* parser.next(lexeme)
      if (parser.stack.length > mostDepth) throw tooDeep(locate)
    }
    yield* parser.end()
  }

  const composer = new Composer({
    intAsBigInt: true,
    // Sets, maps and bytes have no members that a document could read.
    resolveKnownTags: false,
    uniqueKeys: false
  })
  return [...composer.compose(tokens(), true, source.length)]
}

/** The library's `toJS` refuses the 101st use of an anchor, and lets a key `1` replace a key `"1"`. */
function dataOf(
  root: ParsedNode | null,
  allowance: number,
  refuse: Refuse,
  locate: Locator
): unknown {
  const {isAlias, isMap, isScalar} = platform.loadYaml()
  /** `size` is missing until the value is complete. */
  const anchors = new Map<string, {value?: unknown; size?: number}>()
  let size = 0
  let added = 0

  function read(node: ParsedNode | null, depth: number, name = ''): unknown {
    if (!node) return null
    if (depth > mostDepth) throw tooDeep(locate)
    if (isAlias(node)) return follow(node)

    const before = size++
    const anchor: {value?: unknown; size?: number} = {}
    if (node.anchor) anchors.set(node.anchor, anchor)

    if (isScalar(node)) anchor.value = readScalar(node, name)
    else if (isMap(node)) anchor.value = readMap(node, depth)
    else anchor.value = node.items.map((item) => read(item, depth + 1, name))

    anchor.size = size - before
    return anchor.value
  }

  function follow({source, range}: Alias.Parsed): unknown {
    const anchor = anchors.get(source)
    if (!anchor)
      throw refuse(
        `No anchor \`&${source}\` comes before this alias. Put quotes around text that starts with \`*\`.`,
        range[0]
      )
    if (anchor.size === undefined) throw tooDeep(locate)
    size += anchor.size
    added += anchor.size
    if (added <= allowance) return anchor.value
    throw refuse(
      `The aliases in this YAML repeat more than ${allowance} characters of it.`,
      range[0]
    )
  }

  function readScalar({value, source, range}: Scalar.Parsed, name: string): unknown {
    size += source.length
    if (typeof value === 'bigint')
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
    // Elsewhere `1.10` may be a price, which is the number that YAML says it is.
    if (typeof value === 'number' && /^\d+\.\d+0$/.test(source) && /(?<!con)version/i.test(name))
      throw refuse(
        `YAML reads \`${source}\` as the number ${value}. Write a version in quotes: \`"${source}"\`.`,
        range[0]
      )
    return value
  }

  function readMap({items}: YAMLMap.Parsed, depth: number): Record<string, unknown> {
    const members = new Map<string, unknown>()
    const own = new Set<string>()

    for (const {key, value} of items) {
      const at = key.range[0]

      if (isScalar(key) && key.type === 'PLAIN' && key.source === '<<') {
        for (const merged of [read(value, depth + 1)].flat()) {
          if (!isRecord(merged))
            throw refuse('`<<` merges a map or a list of maps, as in `<<: *defaults`.', at)
          for (const [name, member] of Object.entries(merged))
            if (!members.has(name)) members.set(name, member)
        }
        continue
      }

      const name = nameOf(key, depth)
      if (own.has(name))
        throw refuse(`The key \`${name}\` is repeated in its map. Remove or rename one.`, at)
      own.add(name)
      members.set(name, read(value, depth + 1, name))
    }

    // Unlike assignment, this makes plain data of `__proto__`.
    return Object.fromEntries(members)
  }

  /** A key ends as text, so it keeps its spelling: `3.10` is not `3.1`. */
  function nameOf(key: ParsedNode, depth: number): string {
    const value = read(key, depth + 1)
    if (isScalar(key)) return key.source
    if (typeof value !== 'object' || value === null) return String(value)
    throw refuse(
      'A key must be text. Put quotes around text that starts with `{` or `[`.',
      key.range[0]
    )
  }

  return read(root, 0)
}
