import {asWritten, isRecord, speltAt} from '@emdd/util/values'
import {placeOfDocArg} from 'remark-emdd/internal'
import type {VFile} from 'vfile'

type Attributes = Record<string, string | number | boolean>

export interface PageArguments {
  title: string
  lang: string
  description: string
  meta: Attributes[]
  links: Attributes[]
  scripts: Attributes[]
}

/** Read what a whole page takes from the document's arguments, and report those of a wrong shape. */
export function readPageArguments(file: VFile): PageArguments {
  const docArgs = file.data.docArgs ?? {}

  function refuse(name: string, expected: string): void {
    const reason = `The document argument \`${name}\` must be ${expected}.`
    const place = placeOfDocArg(file, name) ?? {line: 1, column: 1}
    file.message(reason, {place, ruleId: 'invalid-data', source: 'emdd'}).fatal = true
  }

  function text(name: string): string {
    const value = asWritten(speltAt(file, name, docArgs[name])) ?? ''
    if (isScalar(value)) return String(value).trim()
    refuse(name, 'a string')
    return ''
  }

  function elements(name: string, items: unknown[], expected: string): Attributes[] {
    if (items.every(isAttributes)) return items
    refuse(name, expected)
    return []
  }

  function resources(name: string, attribute: string): Attributes[] {
    const items = [docArgs[name] ?? []]
      .flat()
      .map((item) => (typeof item === 'string' ? {[attribute]: item} : item))
    return elements(
      name,
      items,
      `a list of URLs, or of objects of attributes such as \`{${attribute}: "…"}\``
    )
  }

  return {
    title: text('title'),
    lang: text('lang'),
    description: text('description'),
    meta: elements(
      'meta',
      isRecord(docArgs.meta)
        ? Object.entries(docArgs.meta).map(([name, it]) =>
            toMeta(name, asWritten(speltAt(docArgs.meta, name, it)))
          )
        : [docArgs.meta ?? []].flat(),
      'an object such as `{author: "…"}`, or a list of objects of attributes'
    ),
    links: resources('links', 'href'),
    scripts: resources('scripts', 'src')
  }
}

function toMeta(name: string, value: unknown): object {
  if (name === 'charset') return {charset: value}
  const items = [value].flat()
  const content = items.every(isScalar) ? items.join(', ') : value
  // Open Graph is read from `property`.
  return /^(?:og|article|fb):/.test(name) ? {property: name, content} : {name, content}
}

function isScalar(value: unknown): value is string | number | boolean {
  return ['string', 'number', 'boolean'].includes(typeof value)
}

function isAttributes(value: unknown): value is Attributes {
  return (
    isRecord(value) &&
    Object.entries(value).every(
      ([name, content]) => /^[a-z][\w:-]*$/i.test(name) && isScalar(content)
    )
  )
}
