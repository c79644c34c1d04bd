import {withInherited} from '@emdd/util/values'
import {featuresNamed, switches} from '../settings/features.js'
import type {Options} from '../settings/options.js'

/** Put the options from flags over those of a configuration. */
export function mergeOptions(configured: Options, flagged: Options): Options {
  const {enable = [], disable = []} = flagged
  const named = new Set([...enable, ...disable].flatMap(featuresNamed))
  const isNamed = (name: string) => featuresNamed(name).some((feature) => named.has(feature))
  // What the flags switch on or off, the configuration no longer does.
  const overruled = switches.filter(isNamed).map((name) => [name, undefined])

  return {
    ...configured,
    ...Object.fromEntries(overruled),
    ...flagged,
    ...(flagged.limits && {limits: {...withInherited(configured.limits), ...flagged.limits}}),
    ...(flagged.variables && {
      variables: {...withInherited(configured.variables), ...flagged.variables}
    }),
    plugins: [...(configured.plugins ?? []), ...(flagged.plugins ?? [])],
    rules: [...(configured.rules ?? []), ...(flagged.rules ?? [])],
    enable: [...(configured.enable ?? []), ...enable],
    disable: [
      ...(configured.disable ?? []).flatMap(featuresNamed).filter((it) => !named.has(it)),
      ...disable
    ]
  }
}
