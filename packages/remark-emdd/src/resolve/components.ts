import {type Component, createSecret, safeProps} from '@emdd/util/html'
import {Fault} from '@emdd/util/messages'
import {reportAtCall} from '../state/report.js'
import type {PendingCall, Resolution} from '../state/resolution.js'

const secrets = new WeakMap<Resolution, string>()

/** The secret of a document's components, if it has any. */
export function secretOf(resolution: Resolution): string | undefined {
  return secrets.get(resolution)
}

/** The secret for one more component. Results that stay raw and unsanitised need none. */
export function takeSecret(resolution: Resolution): string {
  if (resolution.hooks.resultsStayRaw && !resolution.settings.schema) return ''
  const secret = secrets.get(resolution) ?? createSecret()
  secrets.set(resolution, secret)
  return secret
}

/** As much of a component as the trust allows. */
export function admit({name, props}: Component, pending: PendingCall): Component {
  const {trust, components} = pending.frame.resolution.settings
  if (trust === 'full') return {name, props}

  if (!components.has(name)) {
    throw new Fault(
      'not-trusted',
      `This document is not fully trusted, so \`${name}\` is a component only if the option \`components\` lists it.`
    )
  }

  const dropped = {name: [] as string[], url: [] as string[]}
  const kept = safeProps(props, (path, fault) => dropped[fault].push(path))

  for (const [paths, ruleId, why] of [
    [dropped.name, 'removed-html', 'props of these names'],
    [dropped.url, 'unsafe-url', 'URLs that would run a script']
  ] as const) {
    if (paths.length === 0) continue
    const shown = paths.slice(0, 8).map((it) => `\`${it.replace(/[^\w.$-]/g, '').slice(0, 60)}\``)
    reportAtCall(
      pending,
      ruleId,
      `This document is not fully trusted, so \`${name}\` gets no ${why}: ${shown.join(', ')}${paths.length > 8 ? ' and more' : ''}.`
    )
  }

  return {name, props: kept}
}
