import {namePattern} from 'micromark-extension-emdd/internal'
import {keysOfObject, pathsIn} from './code.js'
import {argumentOf, type Head, isLive, readHead, type Span, type Word, wordAt} from './heads.js'
import type {Declaration, Names} from './name-types.js'
import type {Block, Outline} from './outline.js'
import {readPassing} from './passing.js'

const member = /[\p{L}\p{M}\p{N}_-]+/gu
const placeholder = new RegExp(
  `@(${namePattern})((?:\\.${member.source})*)\\??(?:\\\\?\\|raw)?;`,
  'uy'
)

export function namesIn(
  text: string,
  {blocks, literals}: Outline,
  addedCalls: ReadonlySet<string>
): Names {
  const names: Names = {heads: [], declarations: [], uses: [], unclear: []}
  const calls = new Map(
    blocks.flatMap((it) => (it.kind === 'heading' ? [] : [[it.from, it] as const]))
  )
  /** The containers and bodies around the place that has been reached. */
  let around: Block[] = []
  let literal = 0
  let headEnd = 0

  for (let at = text.indexOf('@'); at !== -1; at = text.indexOf('@', at + 1)) {
    while ((literals[literal]?.to ?? Infinity) <= at) literal++
    const within = (literals[literal]?.from ?? Infinity) <= at ? literals[literal] : undefined
    if (around.length > 0) around = around.filter((it) => at < it.to)
    const inner = around.at(-1)
    if (within?.isFrontMatter || inner?.name === 'js' || !isLive(text, at)) continue
    const block = calls.get(at)
    const mayBeCall =
      !within && at >= headEnd && (block || !/[\p{L}\p{N}]/u.test(text[at - 1] ?? ''))
    const head = mayBeCall ? readHead(text, at) : undefined

    if (head?.isClosed) {
      headEnd = head.to
      const rest = {from: block?.to ?? head.to, to: inner?.to ?? text.length}
      readCall(head, block, rest, text, names)
      readPassing(head, block, around, text, addedCalls, names)
      if (block) around.push(block)
      if (head.name.text === 'js') at = head.to - 1
    } else readPlaceholder(text, at, names)
  }

  const matter = literals[0]?.isFrontMatter ? text.slice(0, literals[0].to) : ''
  const {0: layout, index = 0} = /(?<=^layout: +["']?)[\w-]+/m.exec(matter) ?? {}
  if (layout)
    names.uses.push({...wordAt(text, index, index + layout.length), kind: 'template', members: []})
  return names
}

function readPlaceholder(text: string, at: number, {uses}: Names): void {
  placeholder.lastIndex = at
  const [, name, keys = ''] = placeholder.exec(text) ?? []
  if (!name || name === 'end') return
  const to = at + 1 + name.length
  const members = Array.from(keys.matchAll(member), (it) =>
    wordAt(text, to + it.index, to + it.index + it[0].length)
  )
  uses.push({...wordAt(text, at + 1, to), kind: 'variable', members})
}

/** `rest` runs from the call's end to that of what holds it. */
function readCall(
  head: Head,
  block: Block | undefined,
  rest: Span,
  text: string,
  names: Names
): void {
  const {declarations, uses} = names
  const call = head.name.text
  const inside = {from: head.to, to: block?.to ?? head.to}
  const literalOf = (name: string) => {
    const value = argumentOf(head, name)
    return value && !value.isExpression && !value.text.includes('@') ? value : undefined
  }
  const declare = (word: Word | undefined, visible: Span, kind: Declaration['kind'] = 'variable') =>
    word && declarations.push({from: word.from, to: word.to, text: word.text, kind, head, visible})
  const name = literalOf('name')
  names.heads.push(head)

  if (call === 'let') for (const it of head.args) declare(it.name, rest)
  else if (call === 'data') declare(name, rest)
  else if (call === 'each') {
    declare(literalOf('as') ?? {from: head.from, to: head.from, text: 'item'}, inside)
    declare(literalOf('index'), inside)
  } else if (call === 'template') {
    declare(name, {from: 0, to: text.length}, 'template')
    const args = literalOf('args')
    for (const {0: word, index} of args?.text.matchAll(member) ?? [])
      declare(
        wordAt(text, (args?.from ?? 0) + index, (args?.from ?? 0) + index + word.length),
        inside
      )
  }

  // In `with`, `{name}` hands a variable on under its name. Any other key declares one for the file.
  const given = call === 'include' ? argumentOf(head, 'with') : undefined
  const keys = given?.text.trimStart().startsWith('{') ? keysOfObject(given) : []
  for (const key of keys) if (!key.isShorthand) declare(key, {from: -1, to: -1})

  for (const {value} of head.args)
    for (const {isShorthand, ...path} of value?.isExpression ? pathsIn(value) : []) {
      const isKey = isShorthand && !keys.some(({from}) => from === path.from)
      uses.push({...path, kind: 'variable', shorthand: isKey ? 'value' : undefined})
    }
}

/** The variables that are visible at an offset, the innermost last. A template's body sees only its own. */
export function variablesAt(
  {declarations}: Names,
  {blocks}: Outline,
  offset: number
): Declaration[] {
  const template = blocks.findLast(
    (it) => it.name === 'template' && it.kind === 'call' && it.from < offset && offset < it.to
  )

  return declarations.filter(
    ({kind, visible, from}) =>
      kind === 'variable' &&
      visible.from <= offset &&
      offset <= visible.to &&
      from >= (template?.from ?? 0)
  )
}
