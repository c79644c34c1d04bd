import {type Component, componentTags, isComponentName} from '@emdd/util/html'
import {Fault} from '@emdd/util/messages'
import {isThenable} from '@emdd/util/tasks'
import {describe, isRecord, refusePromise} from '@emdd/util/values'
import {Fragment, isFragment, itemsOf, type Markup} from './markup.js'

/** Its parts are the plain element, which gives it a size and a string. The resolver reads `component`. */
export class ComponentFragment extends Fragment {
  readonly component: Component & {children: unknown[]}

  constructor(component: Component, children: unknown[]) {
    const [start, end] = componentTags(component, false)
    super('html', [start, {read: () => children}, end])
    this.component = {...component, children}
  }
}

// Not `instanceof`, as a plugin may import another copy of this package.
export function isComponent(value: unknown): value is ComponentFragment {
  return isFragment(value) && 'component' in value
}

/**
 * A component of a framework. `props` are JSON, and are copied. `children` are any result, in which a
 * string is text.
 */
export function component(name: string, props?: object | null, children?: unknown): Markup {
  if (!isComponentName(name)) {
    const given = typeof name === 'string' ? `\`${name}\`` : describe(name)
    throw new Fault(
      'invalid-result',
      `A component's name is a capital from A to Z and then letters, digits or \`_\`, as in \`Chart\`. It cannot be ${given}.`
    )
  }

  const items = itemsOf(children)
  refusePromise(items)
  return new ComponentFragment({name, props: copyProps(name, props ?? {})}, items)
}

function copyProps(name: string, props: unknown): Record<string, unknown> {
  const around = new Set<unknown>()
  const path: Array<string | number> = []
  const copied = isRecord(props) ? copy(props) : undefined
  return isRecord(copied) ? copied : refuse(describe(props))

  function refuse(found: string, advice = ''): never {
    const reason =
      path.length > 0
        ? `The prop \`${path.join('.')}\` of \`${name}\` is ${found}, which JSON cannot hold.`
        : `The props of \`${name}\` must be a plain object, not ${found}.`
    throw new Fault('invalid-result', reason + advice)
  }

  function copyAt(key: string | number, value: unknown): unknown {
    path.push(key)
    const copied = copy(value)
    path.pop()
    return copied
  }

  function copy(given: unknown): unknown {
    // A date and a URL say what their JSON is.
    const value = isRecord(given) && typeof given.toJSON === 'function' ? given.toJSON() : given
    if (typeof value === 'number') return Number.isFinite(value) ? value : refuse(`\`${value}\``)
    if (value === null || ['string', 'boolean', 'undefined'].includes(typeof value)) return value
    if (isFragment(value)) refuse('markup', ' Give it among the children.')

    if (isThenable(value)) {
      // Nothing will wait for it now, and a rejection that nothing handles ends the process.
      if (value instanceof Promise) value.catch(() => {})
      refuse('a promise', ' Write `await` before it.')
    }

    if (!Array.isArray(value) && Object.prototype.toString.call(value) !== '[object Object]')
      refuse(describe(value))
    if (around.has(value)) refuse('a cycle')

    around.add(value)
    const copied = Array.isArray(value)
      ? Array.from(value, (item, index) => copyAt(index, item) ?? null)
      : Object.fromEntries(
          Object.entries(value)
            .map(([key, member]) => [key, copyAt(key, member)])
            .filter(([, member]) => member !== undefined)
        )
    around.delete(value)
    return copied
  }
}
