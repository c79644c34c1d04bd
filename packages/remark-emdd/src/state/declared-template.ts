import {Fault} from '@emdd/messages'
import {isName, namePattern} from 'micromark-extension-emdd/internal'
import {type FragmentOptions, isFragment} from '../api/markup.js'
import type {Template} from '../api/template.js'

export interface Placeholder {
  written: string
  /** An argument's name, then the keys that lead into it. */
  path: string[]
  raw: boolean
  optional: boolean
  /** It has a backslash before it, and stands for itself. */
  escaped: boolean
}

export interface DeclaredTemplate {
  name: string
  written: Template
  format: 'html' | 'markdown'
  pieces: Array<string | Placeholder>
  origin: FragmentOptions['origin']
}

// In a table the pipe of `|raw` is escaped by habit, though it need not be.
const placeholder = new RegExp(
  `(?<!\\\\)(\\\\*)@(${namePattern})((?:\\.[\\w-]+)*)(\\\\?\\|raw)?;`,
  'g'
)

export function declareTemplate(
  name: string,
  template: Template,
  origin?: FragmentOptions['origin']
): DeclaredTemplate {
  const {body, args = [], format = 'html'}: Partial<Template> = template ?? {}

  if (typeof body !== 'string' || (format !== 'html' && format !== 'markdown')) {
    throw new TypeError(
      `The template \`${name}\` must be an object with a \`body\`, and optionally \`args\` and a \`format\` of \`html\` or \`markdown\``
    )
  }

  const optionalByName = new Map<string, boolean>()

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
    pieces: splitBody(body, optionalByName)
  }
}

/** Only the names in `optionalByName` make placeholders. */
export function splitBody(
  body: string,
  optionalByName: ReadonlyMap<string, boolean>
): DeclaredTemplate['pieces'] {
  const pieces: DeclaredTemplate['pieces'] = []
  let done = 0

  for (const match of body.matchAll(placeholder)) {
    const [whole, backslashes = '', name = '', keys = '', raw] = match
    const optional = optionalByName.get(name)
    if (optional === undefined) continue
    const escaped = backslashes.length % 2 === 1
    const start = match.index + backslashes.length - Number(escaped)
    const end = match.index + whole.length

    pieces.push(body.slice(done, start), {
      written: body.slice(start, end),
      path: (name + keys).split('.'),
      raw: raw !== undefined && !escaped,
      optional,
      escaped
    })
    done = end
  }

  return [...pieces, body.slice(done)]
}

/** Follow a placeholder's path, but never to a method or to what all objects inherit. */
export function valueAt(values: unknown, path: string[]): unknown {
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
