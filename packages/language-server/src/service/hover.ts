import {fenceFor} from 'mdast-util-emdd/internal'
import type {PluginDefinition} from 'remark-emdd'
import {holds, type Span, variablesAt} from 'remark-emdd/internal'
import type {TemplateFacts} from './check.js'
import type {Snapshot} from './snapshot.js'
import {templatesOf} from './templates.js'
import {preview, valueAt, valueOfDeclared} from './values.js'

/** A line of code, and lines of Markdown about it. */
export interface Hover extends Span {
  code: string
  notes: string[]
}

export async function hover(snapshot: Snapshot, offset: number): Promise<Hover | undefined> {
  const {names, language} = snapshot
  const at = ({from, to}: Span, code: string, ...notes: string[]) => ({from, to, code, notes})
  const declaration = names.declarations.find((it) => it.from < it.to && holds(it, offset))
  const use = names.uses.find(
    (it) => !it.template && !it.isCall && [it, ...it.members].some((word) => holds(word, offset))
  )
  const named = declaration ?? use

  const call = names.uses.find((it) => it.isCall && holds(it, offset))
  const word = named?.kind === 'template' ? named : call
  const template = word && (await templatesOf(snapshot)).find((it) => it.name === word.text)

  if (word && (template || word === named)) {
    const args = template?.args.map(
      (it) => `- \`${it.replace(/\?$/, '')}\`${it.endsWith('?') ? ' (optional)' : ''}`
    )
    const about = [(word === call && language.plugins.get(word.text)?.description) || []].flat()
    return (
      template &&
      at(
        word,
        signatureOf(template),
        ...about,
        `Its format is ${template.format}.`,
        ...(args ?? [])
      )
    )
  }

  if (named) {
    const words =
      use && !declaration ? [use, ...use.members].filter((it) => it.from <= offset) : [named]
    const path = words.map((it) => it.text)
    const source =
      declaration ?? variablesAt(names, offset).findLast((it) => it.text === named.text)
    const value = await (declaration
      ? valueOfDeclared(snapshot, declaration)
      : valueAt(snapshot, path, offset))
    const declarer = source?.head.name.text
    const span = words.at(-1) ?? named
    if (value.length > 0)
      return at(
        span,
        `${path.join('.')} = ${preview(value[0])}`,
        ...(declarer === 'each' ? ['For the first item of the list.'] : [])
      )
    if (source || (await snapshot.check()).globals.has(named.text))
      return at(span, path.join('.'), 'Its value is not known until the document runs.')
    return undefined
  }

  const passed = names.uses.find((it) => it.template && holds(it, offset))

  if (passed) {
    const template = (await templatesOf(snapshot)).find((it) => it.name === passed.template)
    const argument = template?.args.find((it) => it.replace(/\?$/, '') === passed.text)
    const kind = argument?.endsWith('?') ? 'An optional' : 'A required'
    if (template && argument)
      return at(passed, signatureOf(template), `${kind} argument of this template.`)
  }

  const head = names.heads.find((it) => holds(it, offset))
  const plugin = head && language.plugins.get(head.name.text)
  if (!head || !plugin) return undefined
  const parameters = Object.entries(plugin.parameters ?? {})

  if (offset <= head.name.to) {
    const signature = parameters.map(([name, it]) => name + (it.required ? '' : '?')).join(' ')
    return at(
      head.name,
      `@${plugin.name}(${signature})`,
      plugin.description ?? '',
      ...parameters.map((it) => `- ${describe(it)}`)
    )
  }

  const key = head.args.find((it) => holds(it.name, offset))?.name
  const parameter = parameters.find(([name]) => name === key?.text)
  return key && parameter && at(key, `@${plugin.name}(${key.text})`, describe(parameter))
}

function signatureOf({name, args}: TemplateFacts): string {
  return `template ${name}(${args.join(' ')})`
}

function describe([name, it]: [
  string,
  NonNullable<PluginDefinition['parameters']>[string]
]): string {
  const facts = [
    typeof it.type === 'string' ? it.type : it.type.map((choice) => `\`${choice}\``).join(', '),
    it.required && 'required',
    it.default !== undefined && it.default !== '' && `by default \`${it.default}\``
  ]
  return `\`${name}\` (${facts.filter(Boolean).join('; ')})${it.description ? `: ${it.description}` : ''}`
}

export function toMarkdown({code, notes}: Hover): string {
  const fence = fenceFor(code, '`')
  return [`${fence}\n${code}\n${fence}\n`, ...notes].join('\n')
}
