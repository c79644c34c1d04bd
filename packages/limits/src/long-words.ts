const stretch = 1024
const onlyWord = new RegExp(`[^\\t\\n\\r ]{${stretch}}`, 'y')
const restOfWord = /[^\t\n\r ]*/y
const addressStart = /www\.|:\/\//gi

/** The native engine reads from each start of an address to the end of its word. This gives the characters read. */
export function lengthOfAddresses(source: string): number {
  let length = 0

  for (let offset = 0; offset < source.length; offset += stretch) {
    onlyWord.lastIndex = restOfWord.lastIndex = offset
    if (!onlyWord.test(source)) continue
    const [word = ''] = restOfWord.exec(source) ?? []
    length += word.length * (word.match(addressStart)?.length ?? 0)
    // It looks for an email address from each underscore.
    for (const run of word.match(/[\w.+-]+/g) ?? [])
      length += run.length * (run.split('_').length - 1)
    offset += word.length - stretch
  }

  return length
}
