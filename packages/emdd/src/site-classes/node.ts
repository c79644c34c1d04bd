import {createRequire} from 'node:module'

/** Out of a bundler's sight, as the generator needs its own files beside it. */
export function loadSitePackage(): typeof import('@emdd/site') {
  return createRequire(import.meta.url)('../site.js')
}
