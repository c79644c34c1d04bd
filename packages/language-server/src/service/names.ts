import {namePattern} from 'micromark-extension-emdd/internal'
import {keysOfObject, keysOfYaml, pathsIn} from './code.js'
import {argumentOf, type Head, isLive, readHead, type Span, type Word, wordAt} from './heads.js'
import type {Block, Outline} from './outline.js'

export interface Declaration extends Word {
  kind: 'template' | 'variable'
  head: Head
  visible: Span
}

export interface Use extends Word {
  kind: Declaration['kind']
  /** The members that follow a variable. */
  members: Word[]
  /** It is the key of a `weave`, and names an argument of this template. */
  template?: string
  /** It is written as `{name}`, and this is the half that names it. */
  shorthand?: 'key' | 'value' | undefined
  /** It is the name of a call, which a template may be behind. */
  isCall?: boolean
}

/** All that names a template or a variable in one text. */
export interface Names {
  heads: Head[]
  declarations: Declaration[]
  uses: Use[]
  /** Code and data in which such a name may stand without being found. */
  unclear: Array<Span & {kind: Declaration['kind']; template?: string}>
}

const member = /[\p{L}\p{M}\p{N}_-]+/gu
const placeholder = new RegExp(
  `@(${namePattern})((?:\\.${member.source})*)\\??(?:\\\\?\\|raw)?;`,
  'uy'
)
const inCode = /(?<![\w$.])(vars|args)\b(?:\??\.([\w$]+)|(?:\?\.)?\[['"]([\w-]+)(?=['"]\]))?/g
export const ownOfWeave = new Set(['name', 'argsType', 'argsSource'])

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

/** The ways in which a call names a template, or hands values on. */
function readPassing(
  head: Head,
  block: Block | undefined,
  around: Block[],
  text: string,
  addedCalls: ReadonlySet<string>,
  names: Names
): void {
  const {uses, unclear} = names
  const call = head.name.text
  const name = argumentOf(head, 'name')
  const passes = ({from, to, text}: Word, template: string) =>
    uses.push({from, to, text, kind: 'variable', members: [], template})
  const template =
    call === 'weave' ? name : addedCalls.has(call) ? {...head.name, isExpression: false} : undefined

  if (template && (template.isExpression || template.text.includes('@')))
    unclear.push(
      {from: 0, to: text.length, kind: 'template'},
      {from: head.from, to: block?.to ?? head.to, kind: 'variable'}
    )
  else if (template) {
    uses.push({...template, kind: 'template', members: [], isCall: call !== 'weave'})
    for (const it of head.args)
      if (call !== 'weave' || !ownOfWeave.has(it.name.text)) passes(it.name, template.text)
    if (block?.kind !== 'call') return
    const keys = keysOfBody(head, wordAt(text, head.to, block.to))
    for (const key of keys ?? []) passes(key, template.text)
    if (!keys)
      unclear.push({from: head.to, to: block.to, kind: 'variable', template: template.text})
  } else if (call === 'slot' && name) {
    const outer = readHead(
      text,
      around.findLast((it) => it.name === 'weave' || addedCalls.has(it.name))?.from ?? -1
    )
    const filled = outer?.name.text === 'weave' ? argumentOf(outer, 'name') : outer?.name
    if (filled) passes(name, filled.text)
  } else if (call === 'js') {
    const isInTemplate = around.some((it) => it.name === 'template')
    readCode(wordAt(text, head.from, block?.to ?? head.to), head, isInTemplate, names)
  }
}

/** The names of the values in a body. Nothing, if only a run or a parser would give them. */
function keysOfBody(head: Head, {text, from}: Word): Word[] | undefined {
  const [opening = '', lang = ''] = /^[\s>]*(?:`{3,}|~{3,})[ \t]*(\w*).*\n/.exec(text) ?? []
  const body = {
    text: text.slice(opening.length),
    from: from + opening.length,
    to: from + text.length
  }
  if (argumentOf(head, 'argsType')?.text === 'js') return undefined
  if (/^ya?ml$/i.test(lang)) return keysOfYaml(body)
  const isQuoted = /^[ \t]*>/m.test(text)
  return isQuoted || /^[ct]sv$/i.test(lang) ? undefined : keysOfObject(body)
}

function readCode(code: Word, head: Head, isInTemplate: boolean, {uses, unclear}: Names): void {
  const {text} = code
  const use = ({from, to, text}: Word, shorthand?: 'key') =>
    uses.push({from, to, text, kind: 'variable', members: [], shorthand})
  const wordIn = (from: number, part: string) => ({
    from: code.from + from,
    to: code.from + from + part.length,
    text: part
  })

  // Markdown that the code returns may have placeholders.
  for (const {0: found, index} of text.matchAll(/@[\w.-]+\??(?:\|raw)?;/g))
    unclear.push({...wordIn(index, found), kind: 'variable'})

  for (const {0: found, 1: holder, 2: dotted, 3: quoted, index} of text.matchAll(inCode)) {
    const key = dotted ?? quoted
    const isString =
      /['"`]/.test(text[index - 1] ?? '') &&
      !head.args.some((it) => it.value?.from === code.from + index)
    if (isString || (holder === 'args' && !isInTemplate)) continue
    const [pattern] = /\{[^{}.]*\}\s*=\s*$/.exec(text.slice(Math.max(0, index - 500), index)) ?? []

    if (key) use(wordIn(index + found.length - key.length, key))
    else if (pattern)
      for (const it of keysOfObject(wordIn(index - pattern.length, pattern)))
        use(it, it.isShorthand ? 'key' : undefined)
    else unclear.push({...code, kind: 'variable'})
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
