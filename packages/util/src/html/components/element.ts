// A framework's component is an element with `data-component` and `data-props`, which anyone can write.
// While HTML is parsed and sanitised, a real one is told by the secret before its name: a random word
// that is made for one document, and is gone from every output.

import type {Properties} from 'hast'

export interface Component {
  name: string
  props: Record<string, unknown>
}

/** The capital keeps a name from being that of an element, in JSX and among `components`. */
export function isComponentName(name: unknown): name is string {
  return typeof name === 'string' && /^[A-Z]\w*$/.test(name)
}

export function createSecret(): string {
  const letter = () => String.fromCharCode(97 + Math.floor(Math.random() * 26))
  return Array.from({length: 16}, letter).join('')
}

export function componentTags(
  {name, props}: Component,
  inline: boolean,
  secret = ''
): [start: string, end: string] {
  const tagName = inline ? 'span' : 'div'
  // Writers leave `<` and `>` in an attribute, where they could end a comment or a `textarea` around it.
  const json = JSON.stringify(props).replaceAll('<', '\\u003c').replaceAll('>', '\\u003e')
  // As `hast-util-to-html` has it, so that the tag is the same whether it is parsed or not.
  const value = json.replace(/["&'`]/g, (it) => `&#x${it.charCodeAt(0).toString(16)};`)
  return [`<${tagName} data-component="${secret}${name}" data-props="${value}">`, `</${tagName}>`]
}

/** The component that an element's properties stand for, if they are well-formed and have the secret. */
export function readComponent(
  {dataComponent: signed, dataProps: json}: Properties,
  secret: string
): Component | undefined {
  if (typeof signed !== 'string' || typeof json !== 'string' || !signed.startsWith(secret)) return
  const name = signed.slice(secret.length)
  if (!isComponentName(name) || !json.startsWith('{')) return

  try {
    return {name, props: JSON.parse(json)}
  } catch {
    return undefined
  }
}
