import {didYouMean, quoteAll} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import type {DeclaredTemplate} from '../../state/declared-template.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {fenceAdvice, hasDistantFence} from '../distant-fence.js'

/** With its `;` forgotten, a weave takes an ordinary fence for its data, and that would vanish. */
export function warnOfUnusedData(
  template: DeclaredTemplate,
  items: unknown[],
  pending: PendingCall
): void {
  const {node} = pending
  if (node.type !== 'emddBlock' || node.value === null) return
  const keys = [
    ...new Set(items.slice(0, 100).flatMap((it) => (isRecord(it) ? Object.keys(it) : [])))
  ]
  const {name, optionalByName, undeclared, written} = template
  const unused = keys.filter((it) => !optionalByName.has(it) && !undeclared.includes(it))
  const isEmpty = keys.length === 0 && node.value.trim() !== '' && items.every(isRecord)
  const replaces = keys.some((it) => it !== 'name' && Object.hasOwn(node.args, it))

  if (unused.length === 0 && hasDistantFence(node) && (isEmpty || replaces)) {
    const fault = isEmpty ? 'has no values' : 'replaces an argument'
    reportAtCall(
      pending,
      'unused-data',
      `The fence below is read as data, and ${fault}.${fenceAdvice}`
    )
  }

  // Records often have more members than one template shows, and code may read any.
  const isMeant = unused.length < keys.length && !hasDistantFence(node)
  if (unused.length === 0 || isMeant || /\bargs\b/.test(written.body)) return
  const reason = `The template \`${name}\` does not use ${quoteAll(unused.slice(0, 5))} of the fence below, so that is left out.${fenceAdvice}`
  reportAtCall(pending, 'unused-data', reason)
}

export function warnOfKeys({name, mistypedKeys}: DeclaredTemplate, pending: PendingCall): void {
  for (const [key, meant] of mistypedKeys) {
    const reason = `The template \`${name}\` has the unknown key \`${key}\`, which is ignored. Did you mean \`${meant}\`?`
    reportAtCall(pending, 'unknown-key', reason)
  }
}

/** A mistyped argument. An optional value is never missed, so a typo in its name would show nowhere else. */
export function warnOfArguments(
  {name, optionalByName}: DeclaredTemplate,
  args: object,
  pending: PendingCall
): void {
  const {node} = pending
  const isOwnCall = node.name === name
  const others = Object.keys(args).filter((it) => !optionalByName.has(it))
  if (others.length === 0) return
  const missing = [...optionalByName.keys()].filter((it) => !(it in args))

  for (const given of others) {
    // What the call has as its content is not written as an argument.
    if (isOwnCall && !(given in node.args || given in (node.expressions ?? {}))) continue
    // Other calls may hand the same values to many templates, so there only the letter case counts.
    const forms = [given.toLowerCase(), given.replace(/^./, (it) => it.toLowerCase())]
    const candidates = isOwnCall
      ? missing
      : missing.filter((it) => optionalByName.get(it) && forms.includes(it))
    const hint = didYouMean(given, candidates)
    if (!hint) continue
    const subject = isOwnCall ? `\`@${name}\`` : `The template \`${name}\``
    const place = isOwnCall ? node.data?.valueStarts?.[given] : undefined
    reportAtCall(pending, 'unknown-key', `${subject} takes no \`${given}\`.${hint}`, {place})
  }
}

export function warnOfUndeclared(
  template: DeclaredTemplate,
  values: object,
  pending: PendingCall
): void {
  for (const name of template.undeclared) {
    if (!Object.hasOwn(values, name) || findVariable(pending.frame.resolution.globals, name))
      continue
    // It may be a variable that the template declares itself.
    if (declares(template, name)) continue
    const reason = `The template \`${template.name}\` is given \`${name}\` and has \`@${name};\`, which stays text. Add \`${name}\` to its \`args\`.`
    reportAtCall(pending, 'unused-data', reason)
  }
}

function declares({written: {body}}: DeclaredTemplate, name: string): boolean {
  const heads = body.match(/@(?:let|each|data)\(.*/g) ?? []
  return heads.some((head) => `${head} item`.split(/[^\w-]+/).includes(name))
}
