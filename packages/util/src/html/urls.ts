export const urlAttributes: ReadonlySet<string> = new Set(
  'action background cite data formaction href poster src xlink:href'.split(' ')
)

export const unsafeUrlReason =
  'A value makes a URL that would run a script, so the URL is left empty. Links and sources that come from values cannot be `javascript:`, `vbscript:` or non-image `data:` URLs.'

export function isUnsafeUrl(url: string): boolean {
  // Browsers pass over these characters.
  const seen = url.replace(/^[\p{Cc} ]+|[\t\n\r]/gu, '')
  return /^(?:javascript:|vbscript:|data:(?!image\/))/i.test(seen)
}

const svgLinkers =
  'a animate animatemotion animatetransform feimage filter image lineargradient mpath pattern radialgradient script set textpath use'

/** The elements on which each attribute is a URL. On others, as on a custom one, it may be anything. */
const elementsByAttribute = new Map(
  Object.entries({
    action: 'form',
    background: 'body table tbody td tfoot th thead tr',
    cite: 'blockquote del ins q',
    data: 'object',
    formaction: 'button input',
    href: `area base link ${svgLinkers}`,
    imagesrcset: 'link',
    poster: 'video',
    src: 'audio embed frame iframe img input script source track video',
    srcset: 'img source',
    'xlink:href': svgLinkers
  }).map(([name, elements]) => [name, new Set(elements.split(' '))])
)

/**
 * Replace the URLs in an attribute's value. A `srcset` has several, and most attributes none. Without
 * `tagName`, for safety, any element counts.
 */
export function mapUrls(
  name: string,
  value: string,
  map: (url: string) => string,
  tagName?: string
): string {
  const elements = elementsByAttribute.get(name)
  if (!elements || (tagName !== undefined && !elements.has(tagName.toLowerCase()))) return value
  if (!name.endsWith('srcset')) return map(value)
  return value.replace(/(?=\S)(?<=^\s*|,\s+|[wx],)\S*[^\s,]/g, (url) => map(url))
}

export function decodeUrl(url: string): string {
  try {
    return url.includes('%') ? decodeURIComponent(url) : url
  } catch {
    return url
  }
}
