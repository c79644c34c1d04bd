import {type Call, type Doc, definePlugin, type PluginDefinition, wording} from '../api/index.js'
import {andThen} from './and-then.js'
import {refuse} from './refuse.js'
import {contentValues} from './slot.js'

interface Args {
  name: string
  argsType: 'json' | 'js' | undefined
  argsSource: string | undefined
}

export const weave = definePlugin({
  name: 'weave',
  description: 'Fills a template with values',
  parameters: {
    name: {type: 'string', required: true, description: "The template's name"},
    argsType: {type: ['json', 'js'], description: '`js` runs the body for the values'},
    argsSource: {type: 'string', description: 'The member of `context` that gives the values'}
  },
  // They are the template's values.
  otherArguments: true,
  children: true,
  transform(call, doc) {
    const {argsType, argsSource} = call.args
    checkCall(call, doc)
    if (argsSource === undefined && argsType !== 'js') return fill(call, doc)
    const values = argsSource === undefined ? runBody(call, doc) : readSource(argsSource, doc)
    return andThen(values, (it) => fill(call, doc, Object(it)))
  },
  check(call, doc) {
    const {name, argsType, argsSource} = call.args
    checkCall(call, doc)
    if (argsType === 'js') return andThen(runBody(call, doc), () => doc.templates.check(name))
    return argsSource === undefined ? fill(call, doc) : doc.templates.check(name)
  }
})

function fill(call: Call<Args>, doc: Doc, values?: object): unknown {
  const {name, argsType: _type, argsSource: _source, ...args} = call.args
  return weaveCall(name, {...call, args}, doc, values)
}

function weaveCall(name: string, call: Call<object>, doc: Doc, values?: object): unknown {
  const {body, lang} = call
  const args = call.children ? {...call.args, ...contentValues(call, name, doc)} : call.args
  return doc.templates.weave(name, {args, body, lang}, values)
}

/** The plugin for a template that is a call of its own name. */
export function callOfTemplate(
  name: string,
  description: string | undefined
): PluginDefinition<object> {
  const transform = (call: Call<object>, doc: Doc) => weaveCall(name, call, doc)
  return {name, description, children: true, transform, check: transform}
}

function checkCall({args, body}: Call<Args>, doc: Doc): void {
  // No code runs for a template that is not there.
  doc.templates.get(args.name)
  if (args.argsSource !== undefined && body?.trim())
    refuse(doc, '`@weave` takes its values from a body or from `argsSource`, not from both.')
}

function runBody({body}: Call<Args>, doc: Doc): unknown {
  return doc.run(body ?? '', {form: 'data'})
}

function readSource(key: string, doc: Doc): unknown {
  const {context} = doc
  // Never a method, or what all objects inherit.
  const isData =
    Object.hasOwn(context, key) || !(key in Object.prototype || typeof context[key] === 'function')
  const source = isData ? context[key] : undefined

  if (source === undefined) {
    const suggestion = wording.didYouMean(key, Object.keys(context))
    refuse(
      doc,
      `\`argsSource\` names \`context.${key}\`, which is not set.${suggestion} Set it above this call.`
    )
  }

  const values = doc.run(() => (typeof source === 'function' ? source.call(context) : source))

  return andThen(values, (given) => {
    for (const item of [given].flat()) {
      if (typeof item === 'object' && item !== null && !Array.isArray(item)) continue
      const found = wording.kindOf(item)
      refuse(
        doc,
        `The values of \`@weave\` must be an object or an array of objects; found ${found}.`
      )
    }

    return given
  })
}
