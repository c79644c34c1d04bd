import {costs} from '@emdd/limits'
import {didYouMean, Fault, quoteSome} from '@emdd/util/messages'
import {curlyQuote, lookalikeOf} from '@emdd/util/text'
import {copySpellings, describe, isRecord, refusePromise} from '@emdd/util/values'
import type {Templates} from '../../api/doc.js'
import {Fragment, type Part} from '../../api/markup.js'
import type {Template} from '../../api/template.js'
import {type DeclaredTemplate, declareTemplate} from '../../state/declared-template.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import type {CallTexts, Trace} from '../call-texts.js'
import {fillData, parseDataBody, parseDataText} from '../data/body.js'
import {withValues} from '../joined-text.js'
import {withArgumentSpellings} from '../spelling.js'
import {copyOf, merged, toParts, unknownValues, type Values} from './placeholders.js'
import {warnOfArguments, warnOfKeys, warnOfUndeclared, warnOfUnusedData} from './warnings.js'

/** `doc.templates`. */
export function templatesFor(texts: CallTexts): Templates {
  const {resolution} = texts.pending.frame

  return {
    has(name) {
      resolution.wantedTemplates.add(name)
      return templateNamed(name, resolution.templates) !== undefined
    },
    get: (name) => ({...findTemplate(name, resolution).written}),
    declare(name, template) {
      const trace = typeof template?.body === 'string' ? texts.trace(template.body) : undefined
      // A short body from elsewhere could be in one of the call's texts by chance.
      const isSure = !trace?.written || trace.length === trace.written.text.length
      const origin = isSure ? texts.originOf(trace) : undefined
      resolution.templates.set(
        name,
        declareTemplate(name, template, origin, partsOf(template, trace, texts))
      )
    },
    fill(name, values = {}) {
      const copy = copyOf(values)
      if (isRecord(copy)) withArgumentSpellings(copy, texts.pending)
      return fillTemplate(findTemplate(name, resolution), same({}), same(copy), texts)
    },
    weave(name, {args, body, lang}, values) {
      const template = findTemplate(name, resolution)
      const items = values === undefined ? valuesOfBody(body, lang, texts) : same(values)
      const shared = valuesOfArguments(args, texts)
      if (values === undefined) warnOfUnusedData(template, listOf(items.decoded), texts.pending)
      warnOfArguments(template, args, texts.pending)
      return fillTemplate(template, shared, items, texts)
    },
    check: (name) => withUnknownValues(findTemplate(name, resolution), resolution)
  }
}

/** A body with an interpolation for each value in it, which stays text as it does in `doc.parse`. */
function partsOf(
  template: Template,
  trace: Trace | undefined,
  texts: CallTexts
): Part[] | undefined {
  if (typeof template?.body !== 'string' || trace?.excerpt) return undefined
  const given = trace
    ? texts
        .piecesOf(trace.written, trace.offset, trace.length)
        .map((it) => it.interpolation ?? it.text)
    : withValues(template.body, texts)
  const parts: Part[] = []

  for (const part of given) {
    // A placeholder that the plugin got as written is the new template's own.
    const own = typeof part !== 'string' && part.isUnfilled ? (part.written ?? '') : part
    if (typeof own !== 'string') parts.push({raw: own.raw, read: own.read})
    else parts.push(typeof parts.at(-1) === 'string' ? parts.pop() + own : own)
  }

  return parts
}

/** A template without its values, and only once: values may be what ends its recursion. */
export function withUnknownValues(template: DeclaredTemplate, resolution: Resolution): Fragment[] {
  if (resolution.checkedTemplates.has(template)) return []
  resolution.checkedTemplates.add(template)
  const parts = template.pieces.map((piece) =>
    typeof piece === 'string' ? piece : {written: piece.written, read: () => ''}
  )
  return [fragmentOf(template, parts, unknownValues)]
}

/** An accent may be one character or two. */
function templateNamed(
  name: string,
  templates: Resolution['templates']
): DeclaredTemplate | undefined {
  return (
    templates.get(name) ??
    templates.get(name.normalize('NFC')) ??
    templates.get(name.normalize('NFD'))
  )
}

function findTemplate(
  name: string,
  {templates, wantedTemplates, meter}: Resolution
): DeclaredTemplate {
  wantedTemplates.add(name)
  const template = templateNamed(name, templates)
  if (template) wantedTemplates.add(template.name)
  if (template) return template
  meter?.countWork(templates.size * costs.parsedCharacter)
  const curly = new RegExp(curlyQuote).exec(name)?.[0]
  const advice = curly
    ? lookalikeOf(curly)?.advice
    : templates.size > 0
      ? `There are ${quoteSome(templates.keys())}.`
      : `Declare it with \`@template(name="${name}")\`.`
  throw new Fault(
    'unknown-template',
    `No template is named \`${name}\`.${didYouMean(name, templates.keys())} ${advice}`
  )
}

function fillTemplate(
  template: DeclaredTemplate,
  shared: Values,
  items: Values,
  texts: CallTexts
): Fragment[] {
  const {pending, plugin} = texts
  const {resolution, args} = pending.frame
  if (args === unknownValues) return withUnknownValues(template, resolution)
  if (!resolution.checkedTemplates.has(template)) warnOfKeys(template, pending)
  resolution.checkedTemplates.add(template)
  const typedItems = listOf(items.asTyped)

  function explainMissing(path: string[]): string {
    const isTaken = plugin.otherArguments && Object.hasOwn(plugin.parameters ?? {}, path[0] ?? '')
    const likelyTypo = Object.keys(Object(shared.decoded)).find(
      (it) => it !== path[0] && it.toLowerCase() === path[0]?.toLowerCase()
    )
    if (likelyTypo)
      return `The template \`${template.name}\` has no value for \`${path[0]}\`, and is given \`${likelyTypo}\`. Write \`${path[0]}\` in its place.`
    const how = isTaken ? 'Give it in a body' : 'Give it'
    return `The template \`${template.name}\` has no value for \`${path.join('.')}\`. ${how}, or declare it as \`${path[0]}?\`.`
  }

  return listOf(items.decoded).map((item, index) => {
    refusePromise(item)

    if (!isRecord(item)) {
      const reason = `The values of \`@${pending.node.name}\` must be an object or an array of objects; found ${describe(item)}.`
      throw new Fault('invalid-data', reason)
    }

    if (index > 0) resolution.budget.countCall(pending.frame.depth)
    const values = {
      decoded: over(shared.decoded, item),
      asTyped: over(shared.asTyped, typedItems[index])
    }
    warnOfUndeclared(template, values.decoded, pending)
    return fragmentOf(
      template,
      toParts(template.pieces, values, pending, explainMissing),
      values.decoded
    )
  })
}

/** An argument that the plugin has not changed is read as it was typed, and may pass on any value. */
function valuesOfArguments(args: object, {written, pending}: CallTexts): Values {
  const typed: Array<[string, unknown]> = []
  const changed: Array<[string, unknown]> = []
  const byName = new Map(written.map((it) => [it.argument, it]))

  for (const [name, value] of Object.entries(args)) {
    const own = byName.get(name)
    if (own && own.text === value) typed.push([name, own.unfilled])
    else changed.push([name, value])
  }

  const values = typedValues(Object.fromEntries(typed), pending)
  if (changed.length === 0) return values
  const more = withArgumentSpellings(copySpellings(args, Object.fromEntries(changed)), pending)
  return {decoded: over(values.decoded, more), asTyped: over(values.asTyped, more)}
}

function valuesOfBody(body: string | null, lang: string | null, texts: CallTexts): Values {
  if (body === null) return same({})
  const isTyped = texts.written.some(({argument, text}) => argument === undefined && text === body)
  if (isTyped) return typedValues(parseDataBody(texts.pending, lang) ?? {}, texts.pending)
  return same(parseDataText(texts, body, lang))
}

function same(values: unknown): Values {
  return {decoded: values, asTyped: values}
}

function listOf(items: unknown): unknown[] {
  return Array.isArray(items) ? items : [items]
}

function fragmentOf(
  {format, origin, optionalByName}: DeclaredTemplate,
  parts: Part[],
  args: Record<string, unknown>
): Fragment {
  return new Fragment(format, parts, {
    runsCalls: true,
    origin,
    args,
    argNames: optionalByName,
    isTemplate: true,
    hasNoFile: !origin
  })
}

function typedValues(data: unknown, pending: PendingCall): Values {
  return {
    decoded: fillData(data, pending, {decode: true}),
    asTyped: fillData(data, pending, {decode: false, asTyped: true})
  }
}

/** `top`'s members over `base`'s. An instance keeps its getters. */
function over(base: unknown, top: unknown): Record<string, unknown> {
  const both = merged(Object(base), Object(top))
  if (Object.getPrototypeOf(top) === Object.prototype) return both
  const view = new Proxy(both, {
    get: (own, key) => (key in Object(top) ? Object(top)[key] : Reflect.get(own, key))
  })
  return copySpellings(both, view)
}
