import {type Call, type Doc, definePlugin, html, type Markup, text, wording} from '../api/index.js'
import {andThen} from './and-then.js'
import {refuse} from './refuse.js'

interface Args {
  value: string | undefined
  expr: string | undefined
  name: string | undefined
  defer: boolean
  call: string | undefined
  format: Markup['format'] | undefined
}

export const js = definePlugin({
  name: 'js',
  description: 'Runs JavaScript or TypeScript, and puts in what it returns',
  body: 'code',
  parameters: {
    value: {type: 'code', description: 'The body of a function'},
    expr: {type: 'code', description: 'An expression'},
    name: {type: 'string', description: 'Stores the code as a function in `context`'},
    defer: {type: 'boolean', default: false, description: 'Only stores the code'},
    call: {type: 'string', description: 'The name of a function in `context` to call'},
    format: {type: ['html', 'markdown', 'text'], description: 'How a returned string is read'}
  },
  transform(call, doc) {
    const {name, defer, format, call: storedName} = call.args
    checkCall(call, doc)

    return andThen(
      storedName === undefined ? compile(call, doc) : stored(storedName, doc),
      (code) => {
        if (name !== undefined) store(name, code, doc)
        if (defer) return undefined
        return andThen(doc.run(code), (result) => (format ? readAs(format, result, doc) : result))
      }
    )
  },
  check(call, doc) {
    checkCall(call, doc)
    return call.args.call === undefined ? andThen(compile(call, doc), () => undefined) : undefined
  }
})

function checkCall({args, body}: Call<Args>, doc: Doc): void {
  // `doc` refuses code by itself, but not a function that the host has put into `context`.
  if (doc.trust === 'none') {
    const reason =
      'With the trust `none` no code runs. The trust `sandbox` runs it apart from the host.'
    doc.fail(reason, {ruleId: 'not-trusted'})
  }

  // An empty fence is how some documents end a call that needs no body.
  const sources = [args.value, args.expr, args.call, body?.trim() ? body : undefined]
  const given = sources.filter((source) => source !== undefined).length
  if (given > 1 || (given === 0 && body === null))
    refuse(doc, '`@js` needs exactly one of a body, `value`, `expr` and `call`.')
  if (args.defer && args.name === undefined)
    refuse(doc, 'Deferred code could never run without a name: add `name="…"`.')
}

function compile({args, body, lang}: Call<Args>, doc: Doc): ReturnType<Doc['compile']> {
  const form = args.expr === undefined ? 'body' : 'expression'
  return doc.compile(args.expr ?? args.value ?? body ?? '', {lang, form})
}

function store(name: string, value: unknown, {context}: Doc): void {
  // Assigning would let the name `__proto__` change the prototype.
  Object.defineProperty(context, name, {
    value,
    writable: true,
    enumerable: true,
    configurable: true
  })
}

function stored(name: string, doc: Doc): () => unknown {
  const value = doc.context[name]
  if (typeof value === 'function' && value !== Reflect.get(Object.prototype, name))
    return value as () => unknown

  const others = Object.keys(doc.context).filter((key) => key !== name)
  return refuse(
    doc,
    `\`context.${name}\` is no function.${wording.didYouMean(name, others)} Store one above this call, with \`@js(name="${name}" defer)\`.`
  )
}

function readAs(format: Markup['format'], result: unknown, doc: Doc): unknown {
  if (Array.isArray(result) && !result.every(isPrimitive))
    return result.map((item) => readAs(format, item, doc))
  if (!Array.isArray(result) && !isPrimitive(result)) return result
  const source = [result].flat().join('')
  if (format === 'markdown') return doc.parse(source, {calls: false})
  return format === 'html' ? html(source) : text(source)
}

function isPrimitive(value: unknown): boolean {
  return (
    Object(value) !== value && value !== undefined && value !== null && typeof value !== 'symbol'
  )
}
