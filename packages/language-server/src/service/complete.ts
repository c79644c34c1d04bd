import {decodeUrl} from '@emdd/util/html'
import type {PluginDefinition} from 'remark-emdd'
import {argumentOf, type Head, variablesAt} from 'remark-emdd/internal'
import {anchorsOf} from './anchors.js'
import {headAround, isLive, templateOf} from './heads.js'
import type {Snapshot} from './snapshot.js'
import {templatesOf} from './templates.js'
import {membersOf, valueAt} from './values.js'

export interface Completion {
  label: string
  kind:
    | 'call'
    | 'parameter'
    | 'choice'
    | 'template'
    | 'variable'
    | 'member'
    | 'file'
    | 'folder'
    | 'anchor'
  detail?: string | undefined
  /** What to put in, if not the label. `$1` is where the cursor goes. */
  snippet?: string | undefined
}

/** Each item replaces the text from `from` to the cursor. */
export interface Completions {
  from: number
  items: Completion[]
}

const word = /[\p{L}\p{N}_-]*$/u
const regionStart = /(?:#\s*region|\bANCHOR:)[ \t]+([\w./:-]*\w)/g

export async function complete({draft: snapshot}: Snapshot, offset: number): Promise<Completions> {
  const {text} = snapshot
  const line = text.slice(Math.max(text.lastIndexOf('\n', offset - 1) + 1, offset - 500), offset)
  const typed = (items: Completion[], part: string) => ({from: offset - part.length, items})
  const head = headAround(text, offset)
  const {name, value} = head?.args.at(-1) ?? {}
  const isInValue = value?.to === offset
  const [, path] = /@([\p{L}\p{N}_.-]*)$/u.exec(line) ?? []

  if (path !== undefined && !(isInValue && value.isExpression)) {
    const at = offset - path.length - 1
    if (!isLive(text, at)) return typed([], '')
    const isInWord = /[\p{L}\p{N}]/u.test(text[at - 1] ?? '')
    if (isInWord && !path) return typed([], '')
    const isInCode = snapshot.outline.literals.some((it) => it.from < at && at < it.to)
    const variables = await variableItems(snapshot, path, offset, ';')
    const calls =
      path.includes('.') || head || isInWord || isInCode ? [] : callItems(snapshot, offset)
    return typed([...calls, ...variables], word.exec(path)?.[0] ?? '')
  }

  const [, inCode] = /\bvars\.([\w.]*)$/.exec(line) ?? []
  if (inCode !== undefined)
    return typed(await variableItems(snapshot, inCode, offset, ''), inCode.replace(/.*\./, ''))

  if (head && name && isInValue) {
    if (!value.isExpression) return valueItems(snapshot, head, name.text, value.text, offset)
    const [reached = ''] = /[\p{L}\p{N}_.]*$/u.exec(value.text.replaceAll('?.', '.')) ?? []
    const isInString = /["']/.test(value.text.replace(/"[^"]*"|'[^']*'/g, ''))
    const items = isInString ? [] : await variableItems(snapshot, reached, offset, '')
    return typed(items, reached.slice(reached.lastIndexOf('.') + 1))
  }

  if (head)
    return typed(
      line.endsWith('=') ? [] : await parameterItems(snapshot, head, offset),
      word.exec(line)?.[0] ?? ''
    )
  const [, inAngles, url = inAngles] = /\]\((?:<([^<>]*)|([^\s()]*))$/.exec(line) ?? []
  return url === undefined ? typed([], '') : urlItems(snapshot, url, offset)
}

function callItems({language, text}: Snapshot, offset: number): Completion[] {
  const hasHead = /^[\w-]*\(/.test(text.slice(offset, offset + 80))

  const calls = Array.from(
    language.plugins.values(),
    ({name, description, body, children}): Completion => ({
      label: name,
      kind: 'call',
      detail: description,
      snippet: hasHead ? undefined : `${name}($1)${endOf(body, children)}`
    })
  )
  return [...calls, {label: 'end', kind: 'call', detail: 'Ends a container', snippet: 'end;$1'}]
}

/** Nothing, for a call that has several forms. */
function endOf(body: PluginDefinition['body'], children: PluginDefinition['children']): string {
  if (children === 'only') return ':'
  return body === 'none' && !children ? ';' : ''
}

async function variableItems(
  snapshot: Snapshot,
  path: string,
  offset: number,
  end: string
): Promise<Completion[]> {
  const keys = path.split('.').slice(0, -1)

  if (keys.length > 0) {
    const [value] = await valueAt(snapshot, keys, offset)
    return membersOf(value)
      .filter((it) => (end ? /^[\p{L}\p{N}_-]+$/u : /^[\p{L}_]\w*$/u).test(it))
      .map((label) => ({label, kind: 'member'}))
  }

  const own = variablesAt(snapshot.names, offset).map((it) => it.text)
  const all = new Set([...own, ...(await snapshot.recentCheck()).globals.keys()])
  const isEnded = !end || /^[\w.-]*[;?|]/.test(snapshot.text.slice(offset, offset + 80))
  return Array.from(all, (label) => ({
    label,
    kind: 'variable',
    snippet: isEnded ? undefined : `${label}${end}`
  }))
}

function parametersOf(
  {language}: Snapshot,
  head: Head
): NonNullable<PluginDefinition['parameters']> {
  return language.plugins.get(head.name.text)?.parameters ?? {}
}

async function parameterItems(
  snapshot: Snapshot,
  head: Head,
  offset: number
): Promise<Completion[]> {
  const takesTemplate =
    head.name.text === 'weave' || snapshot.language.addedCalls.has(head.name.text)
  const wanted = takesTemplate ? templateOf(head)?.text : undefined
  const template = wanted
    ? (await templatesOf(snapshot)).find((it) => it.name === wanted)
    : undefined
  const given = new Set(head.args.flatMap(({name}) => (name.to === offset ? [] : name.text)))
  const hasValue = /^[\w-]*=/.test(snapshot.text.slice(offset, offset + 80))
  const itemOf = (label: string, detail: string | undefined, isExpression = false): Completion => ({
    label,
    kind: 'parameter',
    detail,
    snippet: hasValue ? undefined : `${label}=${isExpression ? '{$1}' : '"$1"'}`
  })

  return [
    ...(template?.args ?? []).map((it) =>
      itemOf(it.replace(/\?$/, ''), `A value of \`${wanted}\``)
    ),
    ...Object.entries(parametersOf(snapshot, head)).map(([name, {description, type}]) =>
      itemOf(name, description, type === 'any')
    )
  ].filter(({label}) => !given.has(label))
}

async function valueItems(
  snapshot: Snapshot,
  head: Head,
  name: string,
  typed: string,
  offset: number
): Promise<Completions> {
  const {language, path} = snapshot
  const call = head.name.text
  const {type} = parametersOf(snapshot, head)[name] ?? {}
  const from = offset - typed.length
  if (name === 'src' || name === 'argsSource') return fileItems(snapshot, typed, offset)
  if (call === 'ref' && name === 'to') return urlItems(snapshot, typed, offset)

  if (call === 'weave' && name === 'name') {
    const templates = await templatesOf(snapshot)
    return {
      from,
      items: templates.map((it) => ({label: it.name, kind: 'template', detail: it.args.join(' ')}))
    }
  }

  if (call === 'slot' && name === 'name') {
    const wanted = templateAround(snapshot, head.from)
    const {args = []} = (await templatesOf(snapshot)).find((it) => it.name === wanted) ?? {}
    return {from, items: args.map((it) => ({label: it.replace(/\?$/, ''), kind: 'parameter'}))}
  }

  if (name === 'region') {
    // It may stand after the cursor.
    const src =
      argumentOf(head, 'src')?.text ??
      /^[^\n)]*\bsrc="([^"\n]*)"/.exec(snapshot.text.slice(offset, offset + 500))?.[1]
    const source = (src && path && language.files?.read(src, path)) || ''
    const regions = new Set(Array.from(source.matchAll(regionStart), (it) => it[1] ?? ''))
    return {from, items: Array.from(regions, (label) => ({label, kind: 'anchor'}))}
  }

  const choices = type === 'boolean' ? ['true', 'false'] : typeof type === 'object' ? type : []
  return {from, items: choices.map((label) => ({label, kind: 'choice'}))}
}

/** Goes by the heads before the offset, as a container that is being typed may have no end yet. */
function templateAround({names, language, text}: Snapshot, offset: number): string | undefined {
  const open: Head[] = []
  const ends = Array.from(text.slice(0, offset).matchAll(/(?<!\\)@end;/g), ({index}) => index)

  for (const head of names.heads.filter((it) => it.to < offset && text[it.to] === ':')) {
    for (; (ends[0] ?? offset) < head.from; ends.shift()) open.pop()
    if (head.name.text !== 'else') open.push(head)
  }

  const outer = open
    .slice(0, Math.max(0, open.length - ends.length))
    .findLast(({name}) => name.text === 'weave' || language.addedCalls.has(name.text))
  return outer && templateOf(outer)?.text
}

function fileItems(
  {language, path}: Snapshot,
  typed: string,
  offset: number,
  isUrl = false
): Completions {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1)
  const names = (path && language.files?.list(isUrl ? decodeUrl(folder) : folder, path)) || []
  return {
    from: offset - typed.length + folder.length,
    items: names.map((name) => ({
      label: isUrl ? name.replace(/[ #%&()<>?\\"]/g, escaped) : name.replaceAll('"', '\\"'),
      kind: name.endsWith('/') ? 'folder' : 'file'
    }))
  }
}

function escaped(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`
}

async function urlItems(snapshot: Snapshot, url: string, offset: number): Promise<Completions> {
  const {language, path} = snapshot
  const [src = '', anchor] = url.split('#')

  if (anchor === undefined) return fileItems(snapshot, url, offset, true)
  const page = src ? path && language.files?.open(src, path) : snapshot
  const anchors = page ? await anchorsOf(page) : []
  return {
    from: offset - anchor.length,
    items: anchors.map(({id, label}) => ({label: id, kind: 'anchor', detail: label}))
  }
}
