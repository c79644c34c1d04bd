import {didYouMean, Fault, quoteAll} from '@emdd/messages'
import {runTask, type Task} from '@emdd/tasks'
import {describe, isRecord} from '@emdd/values'
import {Fragment, type Hole} from '../api/markup.js'
import {type Call, type Doc, definePlugin} from '../api/plugin.js'
import {siteOf} from '../resolve/run-call.js'
import {type Code, runCode, toFunction, wrap} from '../services/code/run.js'
import {fillData, parseDataBody} from '../services/data/body.js'
import {openingOf, withoutSemicolon} from '../services/data/parse.js'
import {bodyOf, fill, locatorOf} from '../services/fill-call.js'
import {type DeclaredTemplate, type Placeholder, valueAt} from '../state/declared-template.js'
import {reportAtCall} from '../state/report.js'
import type {PendingCall} from '../state/resolution.js'

/** The same values twice: with typed character references decoded, and without, for `|raw`. */
interface Values<Shape = unknown> {
  decoded: Shape
  asTyped: Shape
}

interface Args {
  name: string
  argsType: 'json' | 'js' | undefined
  argsSource: string | undefined
}

/** What a piece of a template weighs against `maxResultSize`, beside its text. */
const holeCost = 16

const ownParameters = {
  name: {type: 'string', required: true},
  argsType: {type: ['json', 'js']},
  argsSource: {type: 'string'}
} as const

export const weave = definePlugin({
  name: 'weave',
  parameters: ownParameters,
  // They are the template's values.
  otherArguments: true,
  transform: (call, doc) => runTask(run(call, doc))
})

function* run(call: Call<Args>, doc: Doc): Task<Fragment[]> {
  const pending = siteOf(doc)
  const template = findTemplate(call.args.name, pending)
  checkValueSources(call)
  const given = Object.entries(pending.node.args).filter(
    ([name]) => !Object.hasOwn(ownParameters, name)
  )
  const shared = typedValues(Object.fromEntries(given), pending)
  const {decoded, asTyped} = yield* readValues(call, doc)
  const typedItems: unknown[] = [asTyped].flat()

  return [decoded].flat().map((item: unknown, index) => {
    if (!isRecord(item)) {
      const reason = `The values of \`@weave\` must be an object or an array of objects; found ${describe(item)}.`
      throw new Fault(
        call.args.argsSource === undefined ? 'invalid-data' : 'invalid-argument',
        reason
      )
    }

    if (index > 0) pending.frame.resolution.budget.countCall()
    const values = {
      decoded: over(shared.decoded, item),
      asTyped: over(shared.asTyped, typedItems[index])
    }
    return fillTemplate(template, values, pending)
  })
}

export function fillTemplate(
  template: DeclaredTemplate,
  values: Values<Record<string, unknown>>,
  pending: PendingCall
): Fragment {
  const {format, origin, pieces} = template
  // Before they are made: many items times many placeholders would not fit in memory.
  pending.frame.resolution.budget.countSize(pieces.length * holeCost)
  const parts = pieces.map((piece) =>
    typeof piece === 'string' ? piece : holeOf(piece, values, template, pending)
  )
  return new Fragment(format, parts, {runsCalls: true, origin, args: values.decoded})
}

export function findTemplate(name: string, {frame}: PendingCall): DeclaredTemplate {
  const {templates, wantedTemplates} = frame.resolution
  wantedTemplates.add(name)
  const template = templates.get(name)
  if (template) return template
  const advice =
    templates.size > 0
      ? `There are ${quoteAll(templates.keys())}.`
      : `Declare it with \`@template(name="${name}")\`.`
  throw new Fault(
    'unknown-template',
    `No template is named \`${name}\`.${didYouMean(name, templates.keys())} ${advice}`
  )
}

export function checkValueSources({args, body}: Call<Args>): void {
  if (args.argsSource === undefined || !body?.trim()) return

  throw new Fault(
    'invalid-argument',
    '`@weave` takes its values from a body or from `argsSource`, not from both.'
  )
}

function* readValues({args, lang}: Call<Args>, doc: Doc): Task<Values> {
  const pending = siteOf(doc)

  if (args.argsSource === undefined && args.argsType !== 'js')
    return typedValues(parseDataBody(pending) ?? {}, pending)
  const values =
    args.argsSource === undefined
      ? yield* runCode(yield* toFunction(codeOfValues(pending, lang), pending), pending)
      : yield* readSource(args.argsSource, doc)
  return {decoded: values, asTyped: values}
}

function typedValues(data: unknown, pending: PendingCall): Values {
  return {
    decoded: fillData(data, pending, {decode: true}),
    asTyped: fillData(data, pending, {decode: false, asTyped: true})
  }
}

export function codeOfValues(pending: PendingCall, lang: string | null): Code {
  const source = fill(bodyOf(pending) ?? '', 'code', pending)
  const code = {source: withoutSemicolon(source), lang, locate: locatorOf(pending, source)}
  const opening = openingOf(source)
  // `[key]: value` is a member.
  const isWhole = opening === '{' || (opening === '[' && !/^\s*\[[^\]]*\]\s*:/.test(source))
  return isWhole ? wrap(code, 'return (', ')') : wrap(code, 'return {', '}')
}

function* readSource(key: string, doc: Doc): Task<unknown> {
  const {context} = doc
  const source = valueAt(context, [key])

  if (source === undefined) {
    throw new Fault(
      'invalid-argument',
      `\`argsSource\` names \`context.${key}\`, which is not set.${didYouMean(key, Object.keys(context))} Set it above this call.`
    )
  }

  return yield* runCode(
    () => (typeof source === 'function' ? source.call(context) : source),
    siteOf(doc)
  )
}

/** `top`'s members over `base`'s. An instance keeps its getters. */
function over(base: unknown, top: unknown): Record<string, unknown> {
  const merged: Record<string, unknown> = {...Object(base), ...Object(top)}
  if (Object.getPrototypeOf(top) === Object.prototype) return merged
  return new Proxy(merged, {
    get: (own, key) => (key in Object(top) ? Object(top)[key] : Reflect.get(own, key))
  })
}

function holeOf(
  placeholder: Placeholder,
  values: Values,
  template: DeclaredTemplate,
  pending: PendingCall
): Hole {
  const {written, path, raw, optional, escaped} = placeholder

  // Read late: a placeholder in code is never filled, and so is never missing.
  function read(asTyped = false): unknown {
    if (escaped) return written.slice(1)
    const value = valueAt(raw || asTyped ? values.asTyped : values.decoded, path)

    if ((value === undefined || value === null) && !optional) {
      const how = Object.hasOwn(ownParameters, path[0] ?? '') ? 'Give it in a body' : 'Give it'
      const reason = `The template \`${template.name}\` has no value for \`${path.join('.')}\`. ${how}, or declare it as \`${path[0]}?\`.`
      reportAtCall(pending, 'missing-value', reason)
    }

    pending.frame.resolution.budget.countValue(value)
    return value
  }

  return {written, raw, read}
}
