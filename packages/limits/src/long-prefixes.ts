const marker = String.raw`[ \t]*(?:>|(?:[-*+]|\d{1,9}[.)])[ \t]|\[\^[^\s\]]{1,999}\]:)`
const stretch = 200
const onlyMarkers = new RegExp(String.raw`[>*+\d.) \t-]{${stretch}}`, 'y')

/**
 * Both engines take quadratic time over a line of thousands of list and quote markers. This gives a
 * copy with such lines cut short, which is refused if the source would be, or nothing if there is none.
 */
export function withShortPrefixes(source: string, maxNesting: number): string | undefined {
  if (maxNesting >= stretch * 2 || !mayHaveLongPrefix(source)) return undefined
  const long = new RegExp(`^((?:${marker}){${stretch * 2}})(.+)`, 'gm')

  const shortened = source.replace(long, (_, prefix: string, rest: string) => {
    // One character is enough to tell a thematic break from a list.
    const [other = ''] = rest.replaceAll(prefix.trimEnd().slice(-1), '').trimStart()
    return prefix + other
  })

  return shortened === source ? undefined : shortened
}

function mayHaveLongPrefix(source: string): boolean {
  for (let offset = 0; offset < source.length; offset += stretch) {
    onlyMarkers.lastIndex = offset
    if (onlyMarkers.test(source)) return true
  }

  return false
}
