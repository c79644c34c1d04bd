import {escapeHtml} from '@emdd/util/html'
import type {Resource} from '../../config/brand.js'
import type {Site} from '../../config/site.js'
import {urlOfResource} from '../../render/surroundings.js'

/** The site's image and name, as a link to its first page. */
export function logoOf(name: string, homeUrl: string, output: string, site: Site): string {
  const {light, dark, alt = ''} = site.brand.logo ?? {}
  const image = (resource: Resource | undefined, more = '') =>
    resource
      ? `<img${more} src="${escapeHtml(urlOfResource(resource, output, site))}" alt="${escapeHtml(alt)}">`
      : ''
  const images = dark
    ? image(light, ' class="emdd-light"') + image(dark, ' class="emdd-dark"')
    : image(light)
  return `<a class="emdd-logo" href="${homeUrl}">${images}${escapeHtml(name)}</a>`
}
