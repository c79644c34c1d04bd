import {didYouMean, Fault} from '@emdd/messages'
import {runTask, type Task} from '@emdd/tasks'
import {Fragment, type Markup} from '../api/markup.js'
import {type Call, type Doc, definePlugin} from '../api/plugin.js'
import {isPrimitive} from '../resolve/items.js'
import {siteOf} from '../resolve/run-call.js'
import {type Code, checkMayRun, runCode, toFunction, wrap} from '../services/code/run.js'
import {locatorOf} from '../services/fill-call.js'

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
  body: 'code',
  parameters: {
    value: {type: 'code'},
    expr: {type: 'code'},
    name: {type: 'string'},
    defer: {type: 'boolean', default: false},
    call: {type: 'string'},
    format: {type: ['html', 'markdown', 'text']}
  },
  transform: (call, doc) => runTask(run(call, doc))
})

export function checkSources({args, body}: Call<Args>): void {
  // An empty fence is how some documents end a call that needs no body.
  const sources = [args.value, args.expr, args.call, body?.trim() ? body : undefined]
  const given = sources.filter((source) => source !== undefined).length

  if (given > 1 || (given === 0 && body === null)) {
    throw new Fault(
      'invalid-argument',
      '`@js` needs exactly one of a body, `value`, `expr` and `call`.'
    )
  }

  if (args.defer && args.name === undefined) {
    throw new Fault(
      'invalid-argument',
      'Deferred code could never run without a name: add `name="…"`.'
    )
  }
}

function* run(call: Call<Args>, doc: Doc): Task<unknown> {
  const {args} = call
  const pending = siteOf(doc)
  checkMayRun(pending)
  checkSources(call)
  const code =
    args.call === undefined ? yield* toFunction(codeOf(call, doc), pending) : stored(args.call, doc)
  // Assigning would let the name `__proto__` change the prototype.
  if (args.name !== undefined)
    Object.defineProperty(doc.context, args.name, {
      value: code,
      writable: true,
      enumerable: true,
      configurable: true
    })
  if (args.defer) return undefined
  const result = yield* runCode(() => code.call(pending.frame.resolution.context), pending)
  return args.format ? readAs(args.format, result) : result
}

export function codeOf({args, body, lang}: Call<Args>, doc: Doc): Code {
  const name = args.expr !== undefined ? 'expr' : args.value !== undefined ? 'value' : undefined
  const source = (name ? args[name] : body) ?? ''
  const code = {source, lang, locate: locatorOf(siteOf(doc), source, name)}
  return name === 'expr' ? wrap(code, 'return (', ')') : code
}

function stored(name: string, {context}: Doc): () => unknown {
  const value = context[name]
  if (typeof value === 'function' && value !== Reflect.get(Object.prototype, name))
    return value as () => unknown

  throw new Fault(
    'invalid-argument',
    `\`context.${name}\` is no function.${didYouMean(
      name,
      Object.keys(context).filter((key) => key !== name)
    )} Store one above this call, with \`@js(name="${name}" defer)\`.`
  )
}

function readAs(format: Markup['format'], result: unknown): unknown {
  if (isPrimitive(result)) return new Fragment(format, [String(result)])
  if (!Array.isArray(result)) return result
  return result.every(isPrimitive)
    ? readAs(format, result.join(''))
    : result.map((item) => readAs(format, item))
}
