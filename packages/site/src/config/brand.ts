import {statSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {color} from 'd3-color'
import {assetsFolder, isInside, publicFolder, wayTo} from '../files/paths.js'
import type {SiteConfiguration} from './configuration.js'
import {type Faults, KeyError} from './faults.js'
import type {Locations} from './locations.js'

/** A file of the site with the place that it is copied from, or else a whole URL. */
export type Resource = {output: string; source: string} | {url: string}

/** What makes a site look like its project. */
export interface Brand {
  logo: {light: Resource; dark: Resource | undefined; alt: string} | undefined
  accent: string | undefined
  styles: Resource[]
  head: string
}

export function readBrand(
  {logo, accent, styles, head}: SiteConfiguration,
  locations: Locations,
  faults: Faults
): Brand {
  const find = (key: string, path: string | undefined) =>
    path
      ? (resourceAt(path, locations) ??
        faults.add(new KeyError(key, `\`${key}\` names \`${path}\`, which is no file.`)))
      : undefined
  const images = typeof logo === 'string' ? {src: logo} : (logo ?? {})
  const light = find('logo', images.light ?? images.src ?? images.dark)

  if (accent && color(accent)?.opacity !== 1) {
    const reason = `\`accent\` must be an opaque colour, such as \`#c2410c\`, \`rgb(194, 65, 12)\`, \`hsl(17, 88%, 40%)\` or \`teal\`, not \`${accent}\`.`
    faults.add(new KeyError('accent', reason))
  }

  return {
    logo: light && {light, dark: find('logo.dark', images.dark), alt: images.alt ?? ''},
    accent: accent || undefined,
    styles: [styles ?? []].flat().flatMap((it) => find('styles', it) ?? []),
    head: [head ?? []].flat().join('\n')
  }
}

/** A path starts from the configuration's folder, or with a slash from the site's root. */
export function resourceAt(given: string, {folder, source}: Locations): Resource | undefined {
  if (/^(?:https?:|data:|\/\/)/i.test(given)) return {url: given}
  const written = given.replaceAll('\\', '/')
  const inSite = [join(source, written), join(source, publicFolder, written)]
  const path = (
    written.startsWith('/') ? [...inSite, written] : [resolve(folder, written), ...inSite]
  ).find((it) => statSync(it, {throwIfNoEntry: false})?.isFile())
  if (!path) return undefined
  const within = [join(source, publicFolder), source].find((it) => isInside(it, path))
  const way = wayTo(within ?? folder, path)
  // A site has no name with a dot in front.
  const plain = way.replace(/(?<=^|\/)\.+/g, '_')
  return {source: path, output: within && plain === way ? way : assetsFolder + plain}
}
