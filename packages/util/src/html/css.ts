import {mapUrls} from './urls.js'

const urlOrComment =
  /\/\*.*?(?:\*\/|$)|(url\(\s*"|@import\s*")([^"\n]*)"?|(url\(\s*'|@import\s*')([^'\n]*)'?|(url\(\s*)([^\s"'()]+)|image-set\((?:[^()]|\([^()]*\)){0,2000}\)|"[^"\n]*"|'[^'\n]*'/gis
const inImageSet = /(?:url|type)\([^()]*\)|"[^"\n]*"|'[^'\n]*'/gi

/** Replace the URLs in CSS, but for those that point into the page that it styles. */
export function mapCssUrls(css: string, map: (url: string) => string): string {
  return css.replace(urlOrComment, (whole, ...groups: unknown[]) => {
    if (/^image-set/i.test(whole)) return whole.replace(inImageSet, (it) => mapImage(it, map))
    const [lead = '', url] = groups.slice(0, 6).filter((it) => typeof it === 'string')
    if (!url || url.startsWith('#')) return whole
    const mapped = map(url)
    if (mapped === url) return whole
    return lead + mapped.replace(/['()]/g, toPercent) + whole.slice(lead.length + url.length)
  })
}

/** There, a plain string is a URL too. */
function mapImage(written: string, map: (url: string) => string): string {
  return /^["']/.test(written)
    ? mapCssUrls(`url(${written})`, map).slice(4, -1)
    : mapCssUrls(written, map)
}

function toPercent(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`
}

/** The URLs in an attribute's value, `style` included. */
export function mapAttributeUrls(
  name: string,
  value: string,
  map: (url: string) => string,
  tagName: string
): string {
  return name === 'style' ? mapCssUrls(value, map) : mapUrls(name, value, map, tagName)
}
