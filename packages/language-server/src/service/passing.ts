import {keysOfObject, keysOfYaml} from './code.js'
import {argumentOf, type Head, readHead, templateOf, type Word, wordAt} from './heads.js'
import type {Names} from './name-types.js'
import type {Block} from './outline.js'

const inCode = /(?<![\w$.])(vars|args)\b(?:\??\.([\w$]+)|(?:\?\.)?\[['"]([\w-]+)(?=['"]\]))?/g
export const ownOfWeave = new Set(['name', 'argsType', 'argsSource'])

/** The ways in which a call names a template, or hands values on. */
export function readPassing(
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
    const filled = outer && templateOf(outer)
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
