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

/** Replace the URLs in an attribute's value. A `srcset` has several, and most attributes none. */
export function mapUrls(name: string, value: string, map: (url: string) => string): string {
  if (name === 'srcset') return value.replace(/(?<=^\s*|,\s+|[wx],)\S*[^\s,]/g, (url) => map(url))
  return urlAttributes.has(name) ? map(value) : value
}
