// To data, `1.10` is the number 1.1, and that is what code gets. On a page it is a version or a price.

const number = String.raw`[-+]?(?:0x[\da-f]+|0o[0-7]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`
const scalar = new RegExp(
  String.raw`(?=[-+.\d])(?<![\w.])(?<=(?:([\p{L}\p{N}_-]{1,100})["']?[ \t]{0,9}:|[[,-])[ \t]{0,99}(?:&[\w-]{1,99} )?)(${number})(?=[ \t]*(?:[,}\]#]|$))`,
  'gimu'
)
const mayDiffer = /\.\d*0\b|\b0[\dxo]|\de|\d{16}|[ :[,][+.]\d|\d\.\B|\.00000/i
const betweenItems = /^[ \t]*(?:,\s*|(?:#.*)?\s*\n[ \t]*- +)$/
const signatureOf = (numbers: number[]) => `[${numbers}]`
// On the file, as it outlasts the copies that are made of the data.
const spellingsOfFile = Symbol('spellings')

/** The first two ways in which each entry is written. Of two, neither can be told to be meant. */
type Spellings = Map<string, string[]>

/** Note how some YAML or JSON spells its numbers, each by its key. */
export function noteSpellings(file: object, source: string): void {
  if (!Reflect.has(file, spellingsOfFile) && !mayDiffer.test(source)) return
  const spellings: Spellings = Reflect.get(file, spellingsOfFile) ?? new Map()
  Object.defineProperty(file, spellingsOfFile, {value: spellings})

  let list: string[] = []
  let listEnd = 0

  function endList(): void {
    if (list.length > 0) spellings.set(signatureOf(list.map(Number)), list)
    list = []
  }

  for (const {1: key = '', 2: written = '', index} of source.matchAll(scalar)) {
    if (key || !betweenItems.test(source.slice(listEnd, index))) endList()
    if (!key) list.push(written)
    listEnd = index + written.length

    for (const entry of [`${key || '*'}:${Number(written)}`, `*:${Number(written)}`]) {
      const known = spellings.get(entry) ?? []
      if (known.length < 2 && known[0] !== written) spellings.set(entry, [...known, written])
    }
  }

  endList()
}

/** Each number of a list as it was spelt there, if the list is one of the data's. */
export function listAsSpelt(file: object, list: unknown): string[] | undefined {
  const spellings: Spellings | undefined = Reflect.get(file, spellingsOfFile)
  if (!spellings || !Array.isArray(list) || list.some((it) => typeof it !== 'number'))
    return undefined
  return spellings.get(signatureOf(list))?.slice()
}

/** A number as it was spelt under this key, or a date as YAML has it. Any other value stays as it is. */
export function asSpelt(file: object, key: string, value: unknown): unknown {
  if (value instanceof Date)
    return value.toJSON()?.replace(/T00:00:00\.000Z$|\.000(?=Z)/, '') ?? value
  if (typeof value !== 'number') return value
  // It may have been passed on under another name. A small whole number may as well be a count.
  const known =
    spellingsOf(file, key, value) ??
    (Number.isSafeInteger(value) ? undefined : spellingsOf(file, '*', value))
  return known?.length === 1 ? known[0] : value
}

/** The one or two ways in which the data spells a number under this key. */
export function spellingsOf(file: object, key: string, value: number): string[] | undefined {
  const spellings: Spellings | undefined = Reflect.get(file, spellingsOfFile)
  return spellings?.get(`${key}:${value}`)
}
