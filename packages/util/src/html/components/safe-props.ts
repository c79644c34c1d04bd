import {isUnsafeUrl} from '../urls.js'

/** Some libraries take `onclick` as they do `onClick`, and only a list could tell it from `online`. */
const unsafeProp = /^(?:key|ref|on.+)$/is
/** A component may spread an object onto an element. A nested `key` is only data, though. */
const unsafeAnywhere = /^(?:dangerouslySetInnerHTML|innerHTML|outerHTML|srcdoc|__proto__)$/i

type OnDrop = (path: string, fault: 'name' | 'url') => void

/** A copy of JSON props without what a stranger may not give. An item that goes leaves `null`. */
export function safeProps(props: object, onDrop: OnDrop): Record<string, unknown> {
  return members(props, '')

  function members(object: object, path: string): Record<string, unknown> {
    const kept: Record<string, unknown> = {}

    for (const [name, value] of Object.entries(object)) {
      const inner = path ? `${path}.${name}` : name || '""'
      if (unsafeAnywhere.test(name) || (!path && unsafeProp.test(name))) onDrop(inner, 'name')
      else if (isUnsafeUrl(name)) onDrop(inner, 'url')
      else if (stays(value, inner)) kept[name] = copy(value, inner)
    }

    return kept
  }

  function stays(value: unknown, path: string): boolean {
    if (typeof value !== 'string' || !isUnsafeUrl(value)) return true
    onDrop(path, 'url')
    return false
  }

  function copy(value: unknown, path: string): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (!Array.isArray(value)) return members(value, path)

    return value.map((item, index) =>
      stays(item, `${path}.${index}`) ? copy(item, `${path}.${index}`) : null
    )
  }
}
