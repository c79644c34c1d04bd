export function loadSitePackage(): typeof import('@emdd/site') {
  throw new Error('A site can be built only in Node')
}
