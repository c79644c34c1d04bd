import type {Settings} from '../state/settings.js'
import {argumentOf, type CallHead, type Word, wordAt} from './heads.js'
import {keysOfObject, keysOfYaml, withoutComments} from './keys.js'
import type {Names} from './name-types.js'

const inCode = /(?<![\w$.])(vars|args)\b(?:\??\.([\w$]+)|(?:\?\.)?\[['"]([\w-]+)(?=['"]\]))?/g
export const ownOfWeave = new Set(['name', 'argsType', 'argsSource'])

/** The ways in which a call names a template, or hands values on. `around` are the calls that hold it. */
export function readPassing(
  head: CallHead,
  around: CallHead[],
  text: string,
  settings: Settings,
  names: Names
): void {
  const {uses, unclear} = names
  const {builtin, node, inside} = head
  const template = templateOf(head, settings)
  const passes = ({from, to, text}: Word, template: string) =>
    uses.push({from, to, text, kind: 'variable', members: [], template})

  if (template && (template.isExpression || template.text.includes('@')))
    unclear.push(
      {from: 0, to: text.length, kind: 'template'},
      {from: head.from, to: inside.to, kind: 'variable'}
    )
  else if (template) {
    uses.push({...template, kind: 'template', members: [], isCall: !builtin})
    for (const it of head.args)
      if (!builtin || !ownOfWeave.has(it.name.text)) passes(it.name, template.text)
    if (node.type !== 'emddBlock' || node.value === null) return
    const body = wordAt(text, inside.from, inside.to)
    const keys = keysOfBody(head, body)
    for (const key of keys ?? []) passes(key, template.text)
    if (!keys) unclear.push({...inside, kind: 'variable', template: template.text})
    if (argumentOf(head, 'argsType')?.text === 'js') readCode(body, head, around, names)
  } else if (builtin === 'slot') {
    const name = argumentOf(head, 'name')
    const filled = around.map((it) => templateOf(it, settings)).findLast(Boolean)
    if (name && filled) passes(name, filled.text)
  } else if (builtin === 'js') readCode(wordAt(text, head.from, inside.to), head, around, names)
}

/** The name of the template that a `weave` fills, or that a user's call may stand for. */
function templateOf(head: CallHead, {builtinNames}: Settings): ReturnType<typeof argumentOf> {
  if (head.builtin) return head.builtin === 'weave' ? argumentOf(head, 'name') : undefined
  return builtinNames.has(head.name.text) ? undefined : {...head.name, isExpression: false}
}

/** The names of the values in a body. Nothing, if only a run or a parser would give them. */
function keysOfBody(head: CallHead, {text, from}: Word): Word[] | undefined {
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

function readCode(code: Word, head: CallHead, around: CallHead[], {uses, unclear}: Names): void {
  const text = withoutComments(code.text)
  const isInTemplate = around.some((it) => it.builtin === 'template')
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
