import {quoteAll} from '@emdd/messages'
import {isRecord} from '@emdd/values'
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

/** An optional value is never missed, so this slip would show nowhere else. */
export function warnOfLetterCase(
  {name, optionalByName}: DeclaredTemplate,
  args: object,
  pending: PendingCall
): void {
  for (const given of Object.keys(args)) {
    if (optionalByName.has(given)) continue
    const forms = [given.toLowerCase(), given.replace(/^./, (it) => it.toLowerCase())]
    const meant = forms.find((it) => optionalByName.get(it) && !(it in args))
    if (!meant) continue
    const reason = `The template \`${name}\` takes no \`${given}\`. Did you mean \`${meant}\`?`
    reportAtCall(pending, 'unknown-key', reason)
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
