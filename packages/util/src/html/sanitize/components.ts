import type {Element} from 'hast'
import type {Schema} from 'hast-util-sanitize'
import {readComponent} from '../components/element.js'
import {safeProps} from '../components/safe-props.js'

/** Which elements may stay components. */
export interface AllowedComponents {
  secret: string
  names: ReadonlySet<string>
}

const tagNames = ['div', 'span']
const own = ['dataComponent', 'dataProps']

/** A schema that leaves a component's attributes for `removeForgery` to judge. */
export function withComponents(schema: Schema): Schema {
  const attributes = {...schema.attributes}
  for (const tagName of tagNames) attributes[tagName] = [...own, ...(attributes[tagName] ?? [])]
  return {...schema, attributes}
}

/** Whatever the schema allows, a page's script would take these attributes for a component. */
export function removeForgery(element: Element, allowed: AllowedComponents | undefined): void {
  for (const name of Object.keys(element.properties)) {
    // A property may be spelled in several ways that give the same attribute.
    if (!/^data-*(?:component|props)$/i.test(name)) continue
    if (!(allowed && own.includes(name) && isAllowed(element, allowed)))
      delete element.properties[name]
  }
}

/** A secret is not enough: a saved tree says for itself which of its elements get one. */
function isAllowed({tagName, properties}: Element, {secret, names}: AllowedComponents): boolean {
  const component = readComponent(properties, secret)
  if (!component || !tagNames.includes(tagName) || !names.has(component.name)) return false
  let isSafe = true
  safeProps(component.props, () => {
    isSafe = false
  })
  return isSafe
}
