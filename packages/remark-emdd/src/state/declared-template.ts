import {Fault, likelyMeant} from '@emdd/util/messages'
import {findPlaceholders, isName, type Placeholder} from 'micromark-extension-emdd/internal'
import {type FragmentOptions, isFragment, type Part} from '../api/markup.js'
import type {Template} from '../api/template.js'

export interface DeclaredTemplate {
  name: string
  written: Template
  format: 'html' | 'markdown'
  optionalByName: ReadonlyMap<string, boolean>
  /** The names that its body has placeholders for, and that `args` lacks. */
  undeclared: string[]
  pieces: Array<Part | Placeholder>
  origin: FragmentOptions['origin']
  /** The keys of its definition that are ignored, each with the one that it seems to mean. */
  mistypedKeys: Array<[string, string]>
}

const keys = ['body', 'args', 'format']

/** `parts` are those of the body, where that holds values. */
export function declareTemplate(
  name: string,
  template: Template,
  origin?: FragmentOptions['origin'],
  parts?: Part[]
): DeclaredTemplate {
  const {body, args = [], format = 'html'}: Partial<Template> = template ?? {}

  if (typeof body !== 'string' || (format !== 'html' && format !== 'markdown')) {
    throw new TypeError(
      `The template \`${name}\` must be an object with a \`body\`, and optionally \`args\` and a \`format\` of \`html\` or \`markdown\``
    )
  }

  const optionalByName = new Map([['children', true]])

  for (const word of typeof args === 'string' ? (args.match(/[^\s,]+/g) ?? []) : args) {
    const optional = word.endsWith('?')
    const argument = optional ? word.slice(0, -1) : word
    optionalByName.set(argument, optional)

    if (!isName(argument)) {
      throw new Fault(
        'invalid-argument',
        `\`${word}\` cannot name a value of the template \`${name}\`. Write names such as \`args="title lead?"\`.`
      )
    }
  }

  return {
    name,
    written: {body, args, format},
    format,
    origin,
    optionalByName,
    undeclared: [
      ...new Set(
        findPlaceholders(body).flatMap(({path: [it], escaped}) =>
          escaped || optionalByName.has(it) ? [] : it
        )
      )
    ],
    pieces: (parts ?? [body]).flatMap((it): DeclaredTemplate['pieces'] =>
      typeof it === 'string' ? splitBody(it, optionalByName) : [it]
    ),
    mistypedKeys: Object.keys(template).flatMap((key): Array<[string, string]> => {
      const meant = likelyMeant(key, keys)
      return meant && !(meant in template) ? [[key, meant]] : []
    })
  }
}

/** Only the names in `optionalByName` make placeholders. */
export function splitBody(
  body: string,
  optionalByName: ReadonlyMap<string, boolean>
): Array<string | Placeholder> {
  const pieces: Array<string | Placeholder> = []
  let done = 0

  for (const found of findPlaceholders(body)) {
    const optional = optionalByName.get(found.path[0])
    if (optional === undefined) continue
    found.optional ||= optional
    pieces.push(body.slice(done, found.start), found)
    done = found.start + found.written.length
  }

  return [...pieces, body.slice(done)]
}

/** Follow a placeholder's path, but never to a method or to what all objects inherit. */
export function valueAt(values: unknown, path: readonly string[]): unknown {
  let value = values

  for (const key of path) {
    if (value === undefined || value === null || typeof value === 'function' || isFragment(value))
      return undefined
    const holder: Record<string, unknown> = Object(value)
    const isOwn = Object.hasOwn(holder, key)
    if (!isOwn && (key in Object.prototype || typeof holder[key] === 'function')) return undefined
    value = holder[key]
  }

  return value
}
