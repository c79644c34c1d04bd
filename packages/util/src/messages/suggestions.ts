const mostQuoted = 30

/** The known name that `name` is one edit, two swapped letters or letter case away from. */
export function likelyMeant(name: string, known: Iterable<string>): string | undefined {
  const names = [...known]
  const lower = name.toLowerCase()
  return names.find((it) => it.toLowerCase() === lower) ?? names.find((it) => isOneEdit(name, it))
}

/** A sentence with a space before it, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const meant = likelyMeant(name, known)
  return meant === undefined ? '' : ` Did you mean \`${meant}\`?`
}

export function quoteAll(names: Iterable<string>): string {
  return Array.from(names, (name) => `\`${name}\``).join(', ')
}

/** The first few of names that a document gave, which may be thousands. */
export function quoteSome(names: Iterable<string>): string {
  const first: string[] = []

  for (const name of names) {
    if (first.length === mostQuoted) return `${quoteAll(first)} and more`
    first.push(name)
  }

  return quoteAll(first)
}

function isOneEdit(left: string, right: string): boolean {
  let shared = 0
  while (shared < left.length && left[shared] === right[shared]) shared++
  const a = left.slice(shared)
  const b = right.slice(shared)

  return (
    a.slice(1) === b.slice(1) ||
    a.slice(1) === b ||
    a === b.slice(1) ||
    (a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2))
  )
}
