import {lastAtOrBefore} from 'mdast-util-emdd/internal'
import {findPlaceholders, isLikeAddress} from 'micromark-extension-emdd/internal'
import {namesDeclaredBy} from '../services/variables.js'
import type {Settings} from '../state/settings.js'
import {keysIn, treeOf, usesIn} from './expression-names.js'
import {argumentOf, type CallHead, type Span, type Word, wordAt} from './heads.js'
import type {Listing} from './list-calls.js'
import type {Declaration, Names, Use} from './name-types.js'
import {readPassing} from './passing.js'

/** What a file's calls and placeholders declare and use. */
export function namesIn(text: string, {calls, foreign}: Listing, settings: Settings): Names {
  const names: Names = {heads: calls, declarations: [], uses: [], unclear: []}
  const around: CallHead[] = []

  for (const head of calls) {
    while ((around.at(-1)?.inside.to ?? Infinity) <= head.from) around.pop()
    const rest = {from: head.inside.to, to: around.at(-1)?.inside.to ?? text.length}
    readDeclarations(head, rest, text, settings, names)
    readExpressions(head, names)
    readPassing(head, around, text, settings, names)
    around.push(head)
  }

  const unsearched = [...foreign, ...calls.flatMap((it) => codeOf(it, settings))]
  for (const use of placeholdersOutside(unsearched, text)) names.uses.push(use)
  const matter = text.slice(0, foreign.find(({from}) => from === 0)?.to ?? 0)
  const {0: layout, index = 0} = /(?<=^layout: +["']?)[\w-]+/m.exec(matter) ?? {}
  if (layout)
    names.uses.push({...wordAt(text, index, index + layout.length), kind: 'template', members: []})
  names.uses.sort((a, b) => a.from - b.from)
  return names
}

/** `rest` runs from the call's end to that of what holds it. */
function readDeclarations(
  head: CallHead,
  rest: Span,
  text: string,
  settings: Settings,
  {declarations}: Names
): void {
  const {builtin, inside, args} = head
  const unwritten = (name: string) => ({from: head.from, to: head.from, text: name})

  function declare(word: Word | undefined, visible: Span, kind: Declaration['kind'] = 'variable') {
    if (word)
      declarations.push({from: word.from, to: word.to, text: word.text, kind, head, visible})
  }

  function quoted(name: string): Word | undefined {
    const value = argumentOf(head, name)
    return value && !value.isExpression && !value.text.includes('@') ? value : undefined
  }

  const words = new Map(
    [...args.flatMap(({name}) => quoted(name.text) ?? []), ...args.map(({name}) => name)].map(
      (it) => [it.text, it]
    )
  )
  // `@data(name="name")` has the word twice.
  const named = builtin && quoted('name')
  for (const name of namesDeclaredBy(head.node, settings))
    declare(named || (words.get(name) ?? unwritten(name)), rest)

  if (builtin === 'each') {
    declare(quoted('as') ?? unwritten('item'), inside)
    declare(quoted('index'), inside)
  } else if (builtin === 'template') {
    declare(quoted('name'), {from: 0, to: text.length}, 'template')
    const {from = 0, text: list = ''} = quoted('args') ?? {}
    for (const {0: word, index} of list.matchAll(/[^\s,?>]+/g))
      declare(wordAt(text, from + index, from + index + word.length), inside)
  }
}

function readExpressions(head: CallHead, {declarations, uses, unclear}: Names): void {
  for (const {name, value} of head.args) {
    if (!value?.isExpression) continue
    const tree = treeOf(value)
    if (!tree) unclear.push({...value, kind: 'variable'})
    if (!tree) continue
    const givesToFile = head.builtin === 'include' && name.text === 'with'
    const handedOn = new Set(
      givesToFile && tree.type === 'ObjectExpression'
        ? tree.properties.map(({start}) => value.from + start)
        : []
    )

    // In `with`, `{name}` hands a variable on under its name. Any other key declares one for the file.
    for (const use of usesIn(tree, value.from))
      uses.push(handedOn.has(use.from) ? {...use, shorthand: undefined} : use)
    for (const key of givesToFile ? keysIn(tree, value.from) : [])
      declarations.push({...key, kind: 'variable', head, visible: {from: -1, to: -1}})
  }
}

/** Where a call has code, in which no placeholder is filled. */
function codeOf({node, builtin, args, inside}: CallHead, {plugins}: Settings): Span[] {
  const {parameters, body} = plugins.get(node.name) ?? {}
  const spans: Span[] = args.flatMap(({name, value}) =>
    value && (value.isExpression || parameters?.[name.text]?.type === 'code') ? value : []
  )
  if (node.type === 'emddBlock' && body === 'code' && builtin !== 'template') spans.push(inside)
  return spans
}

function placeholdersOutside(spans: Span[], text: string): Use[] {
  spans.sort((a, b) => a.from - b.from)

  return findPlaceholders(text).flatMap((placeholder): Use[] => {
    const {start, path, written, escaped} = placeholder
    const span = spans[lastAtOrBefore(spans, start, ({from}) => from)]
    if (escaped || written === '@end;' || (span && start < span.to)) return []
    let at = start

    const [name, ...members] = path.map((key) => {
      const from = at + 1
      at = from + key.length
      return {from, to: at, text: key}
    })

    const before = text.slice(Math.max(0, start - 2), start)
    return name
      ? [{...name, kind: 'variable', members, isLikeAddress: isLikeAddress(placeholder, before)}]
      : []
  })
}
