import {createRequire} from 'node:module'

export function loadSitePackage(): typeof import('@emdd/site') {
  return createRequire(import.meta.url)('@emdd/site')
}
