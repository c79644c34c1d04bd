/**
 * Runs in QuickJS before any document's code, and gives the one function through which the host speaks.
 * That code can change anything here, so the host takes no answer on trust. `wire.ts` has the format.
 */
export const prelude = `(function (writeMarkup) {
  const {parse, stringify} = JSON
  const shared = {context: {}, docArgs: {}}
  const scope = {}
  const functions = []
  const scripts = {}
  let outcome

  class Markup {
    constructor(format, strings, values, id) {
      Object.assign(this, {format, strings, values, id})
    }
    toString() {
      return writeMarkup(stringify(pack(this, [])))
    }
  }

  const interpolated = (value) =>
    Array.isArray(value) ? value.map(interpolated)
    : value === null || value === undefined || value instanceof Markup ? value
    : typeof value.toString === 'function' && value.toString !== Object.prototype.toString ? String(value)
    : value

  const tag = (format) => (strings, ...values) =>
    Array.isArray(strings)
      ? new Markup(format, strings.map((it, at) => it ?? strings.raw[at]), values.map(interpolated))
      : new Markup(format, [interpolated(strings)], [])
  const tags = {html: tag('html'), md: tag('markdown'), text: (value) => new Markup('text', [interpolated(value)], [])}

  function pack(value, outer) {
    const type = typeof value
    if (value === null || type === 'string' || type === 'boolean' || Number.isFinite(value)) return value
    if (type === 'number' || type === 'bigint') return [type, String(value)]
    if (type === 'function') return ['function', functions.includes(value) ? functions.indexOf(value) : functions.push(value) - 1]
    if (type !== 'object' || outer.includes(value)) return ['undefined']
    const all = (items) => Array.from(items, (item) => pack(item, [...outer, value]))
    if (value instanceof Markup) return value.id === undefined ? [value.format, all(value.strings), all(value.values)] : ['lent', value.id]
    if (value instanceof Promise) return ['promise']
    if (value instanceof Date) return ['date', String(value.getTime())]
    if (value instanceof Map) return ['map', all(value.keys()), all(value.values())]
    if (value instanceof Set) return ['set', all(value)]
    return Array.isArray(value) ? ['array', all(value)] : ['object', Object.keys(value), all(Object.values(value))]
  }

  function unpack(packed) {
    if (!Array.isArray(packed)) return packed
    const [type, first, second] = packed
    const entries = () => first.map((key, at) => [unpack(key), unpack(second[at])])
    switch (type) {
      case 'number': return Number(first)
      case 'bigint': return BigInt(first)
      case 'date': return new Date(Number(first))
      case 'function': return functions[first]
      case 'lent': return new Markup(second, [], [], first)
      case 'array': return first.map(unpack)
      case 'set': return new Set(first.map(unpack))
      case 'map': return new Map(entries())
      case 'object': return Object.fromEntries(entries())
    }
  }

  const noModules = () => Promise.reject(new Error('There are no modules in the sandbox'))
  const describe = (error) =>
    error instanceof Error ? {name: String(error.name), message: String(error.message), stack: String(error.stack)} : {thrown: pack(error, [])}
  globalThis.console = Object.fromEntries(['debug', 'error', 'info', 'log', 'warn'].map((name) => [name, () => {}]))

  const commands = {
    define({id}, script) {
      scripts[id] = script
    },
    instantiate({id, names, values}) {
      const given = unpack(values)
      const {args} = given
      const all = {...Object.assign(scope, given), ...shared, ...tags, args}
      return functions.push(scripts[id](...names.map((name) => all[name]), noModules)) - 1
    },
    start({index, values}) {
      outcome = undefined
      const run = async () => (outcome = {value: pack(await functions[index].apply(shared.context, unpack(values)), [])})
      run().catch((error) => (outcome = describe(error)))
    },
    finish: () => outcome,
    receive({changes}) {
      for (const [name, key, packed] of changes)
        if (packed === undefined) delete shared[name][key]
        else shared[name][key] = unpack(packed)
    },
    give: () => Object.entries(shared).flatMap(([name, holder]) => Object.keys(holder).map((key) => [name, key, pack(holder[key], [])]))
  }

  return (json, script) => {
    const message = parse(json)
    return stringify(commands[message.command](message, script) ?? null)
  }
})`
