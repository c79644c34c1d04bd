// Most front matter is a few plain lines. The library takes as long for those as all else does for a
// short page, and longer than that to load.

const member = /^([A-Za-z_][\w-]{0,99}):(?: +(.*))?$/
const item = /^( *)- +(.*)$/
const words = new Map<string, unknown>(
  (
    [
      [true, 'true True TRUE'],
      [false, 'false False FALSE'],
      [null, 'null Null NULL']
    ] as const
  ).flatMap(([value, spellings]) => spellings.split(' ').map((it) => [it, value] as const))
)
const plain = /^\p{L}(?:[^\p{C}\s:#]|:(?=\S)| (?=[^#]))*$/u
const quoted = /^(?:'([^'\p{C}]*)'|"([^"\\\p{C}]*)")$/u

/** A map of scalars and of lists of them, each on a line of its own. Nothing, for any other YAML. */
export function parseSimpleYaml(source: string): Record<string, unknown> | undefined {
  const data: Record<string, unknown> = {}
  let list: {key: string; items: unknown[]; indent?: string} | undefined

  for (const line of source.split('\n')) {
    if (line === '') continue
    const [, key, written] = member.exec(line) ?? []

    if (key) {
      const value = written ? valueOfLine(written) : null
      if (value === undefined || key in data || words.has(key)) return undefined
      data[key] = value
      list = written ? undefined : {key, items: []}
    } else {
      const [, indent, text = ''] = item.exec(line) ?? []
      const value = scalarOf(text)
      if (!list || value === undefined || (list.indent ?? indent) !== indent) return undefined
      list.indent = indent
      list.items.push(value)
      data[list.key] = list.items
    }
  }

  return data
}

function valueOfLine(text: string): unknown {
  if (text[0] !== '[') return scalarOf(text)
  if (!/^\[[^[\]{}:'"]+\]$/.test(text)) return undefined
  const items = text.slice(1, -1).split(/, ?/).map(scalarOf)
  return items.includes(undefined) ? undefined : items
}

function scalarOf(text: string): unknown {
  if (words.has(text)) return words.get(text)
  if (/^(?:0|[1-9]\d{0,14})$/.test(text)) return Number(text)
  if (text.length > 1000) return undefined
  if (plain.test(text)) return text
  const [, single, double] = quoted.exec(text) ?? []
  return single ?? double
}
