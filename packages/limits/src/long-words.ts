const stretch = 1024
const onlyWord = new RegExp(`[^\\t\\n\\r ]{${stretch}}`, 'y')
const restOfWord = /[^\t\n\r ]*/y
const addressStart = /www\.|:\/\//gi
/** However it is escaped. */
const mayBeAddress = /ww\\?\.|:\\?\/|&(?:#|period|colon|sol)/i
const trailingSigns = /[!"&')*,.:;<>?\\\]_}~]+/g

/** Both engines read parts of a word again and again to find the addresses in it. This gives the characters read. */
export function lengthOfAddresses(source: string): number {
  let length = 0

  for (let offset = 0; offset < source.length; offset += stretch) {
    onlyWord.lastIndex = offset
    if (!onlyWord.test(source)) continue
    while (offset > 0 && !'\t\n\r '.includes(source.charAt(offset - 1))) offset--
    restOfWord.lastIndex = offset
    const [word = ''] = restOfWord.exec(source) ?? []
    length += lengthInWord(word)
    offset += word.length - stretch
  }

  return length
}

function lengthInWord(word: string): number {
  let length = word.length * (word.match(addressStart)?.length ?? 0)
  // An email address is looked for from each underscore.
  for (const run of word.match(/[\w.+-]+/g) ?? [])
    length += run.length * (run.split('_').length - 1)
  if (!mayBeAddress.test(word)) return length
  // From each sign that may trail an address, they read on to see whether it does.
  for (const run of word.replace(/&#?\w{1,32};/g, '??').match(trailingSigns) ?? [])
    length += run.length ** 2
  return length
}
