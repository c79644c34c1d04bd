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
