import {decodeUrl, isUnsafeUrl} from '@emdd/util/html'
import type {SiteConfiguration} from './configuration.js'
import {type Faults, KeyError} from './faults.js'

export const addressRule = 'a path within the site, such as `/old/page`'

/** An address that a file can be written for: no URL, and no way out of the output folder. */
export function isOwnAddress(address: unknown): address is string {
  if (typeof address !== 'string' || /^\/\/|[?#*]/.test(address)) return false
  const path = decodeUrl(address).replace(/^\.?\//, '')
  return path !== '' && !/(?:^|\/)[./]|[\\:\p{Cc}]/u.test(path)
}

export function checkRedirects({redirects}: SiteConfiguration, faults: Faults): void {
  for (const [from, to] of Object.entries(redirects ?? {})) {
    const refuse = (reason: string) => faults.add(new KeyError('redirects', reason))
    if (!isOwnAddress(from)) refuse(`\`${from}\` in \`redirects\` must be ${addressRule}.`)
    if (to && isUnsafeUrl(to)) refuse(`The redirect from \`${from}\` would run a script.`)
  }
}
