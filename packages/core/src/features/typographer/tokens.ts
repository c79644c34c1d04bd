// Which way a quote faces depends on the words and sentences around it. These are cut as
// `retext` cuts them, so that the results are those of `remark-smartypants`.

export const WORD = 1
export const SPACE = 2
export const PUNCTUATION = 3
export const SYMBOL = 4

/** A text cut into pieces. They are numbers in arrays, as a long text has millions. */
export class Tokens {
  readonly text: string
  readonly kinds: Uint8Array
  /** One more than there are tokens: the last is where the text ends. */
  readonly starts: Int32Array
  count = 0

  constructor(text: string, most: number) {
    this.text = text
    this.kinds = new Uint8Array(most + 3)
    this.starts = new Int32Array(most + 4)
  }

  add(kind: number, start: number): void {
    this.kinds[this.count] = kind
    this.starts[this.count++] = start
  }

  end(): this {
    this.starts.fill(this.text.length, this.count, this.count + 4)
    return this
  }

  startOf(index: number): number {
    return this.starts[index] ?? 0
  }

  /** The length of the text from the token `index` up to the token `end`. */
  lengthOf(index: number, end = index + 1): number {
    return this.startOf(end) - this.startOf(index)
  }

  textOf(index: number): string {
    return this.text.slice(this.startOf(index), this.startOf(index + 1))
  }

  firstOf(index: number): string {
    return this.text.charAt(this.startOf(index))
  }

  isWord(index: number): boolean {
    return this.kinds[index] === WORD
  }

  /** Whether it is punctuation or a symbol. */
  isSign(index: number): boolean {
    return (this.kinds[index] ?? 0) >= PUNCTUATION
  }

  /** Whether it is this sign, and not a run of them. */
  is(index: number, sign: string): boolean {
    return this.isSign(index) && this.lengthOf(index) === 1 && this.firstOf(index) === sign
  }
}

const knownKinds = new Uint8Array(0x1_0000)

function learnKind(code: number): number {
  const character = String.fromCharCode(code)
  let kind = SYMBOL
  if (/[\p{L}\p{M}\p{N}]/u.test(character)) kind = WORD
  else if (/\p{White_Space}/u.test(character)) kind = SPACE
  else if (/(?![#%&*@†‡‰‱※])\p{P}/u.test(character)) kind = PUNCTUATION
  knownKinds[code] = kind
  return kind
}

/** Runs of letters and digits, of whitespace, and of one sign. */
export function runsOf(text: string): Tokens {
  const runs = new Tokens(text, text.length)
  let lastKind = 0
  let lastCode = 0

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const kind = knownKinds[code] || learnKind(code)
    const goesOn =
      kind === lastKind && (kind <= SPACE || code === lastCode || (code & 0xf8_00) === 0xd8_00)
    if (!goesOn) runs.add(kind, at)
    lastKind = kind
    lastCode = code
  }

  return runs.end()
}

/** The same, with the runs joined that make one word: `don't`, `pre-`, `I/O` or `e.g.`. */
export function wordsOf(runs: Tokens): Tokens {
  const words = new Tokens(runs.text, runs.count)

  for (let index = 0; index < runs.count; ) {
    const end = runs.kinds[index] === SPACE ? index : wordEnd(runs, index)
    words.add(end > index ? WORD : (runs.kinds[index] ?? 0), runs.startOf(index))
    index = Math.max(end, index + 1)
  }

  return words.end()
}

/** The run after the word that starts at `start`, or `start` if none does. */
function wordEnd(runs: Tokens, start: number): number {
  let end = compoundEnd(runs, start)
  if (end === start || !runs.isSign(end)) return end

  if (runs.is(end, '/') && runs.lengthOf(start, end) < 3) {
    const after = compoundEnd(runs, end + 1)
    if (runs.lengthOf(end + 1, after) < 3) end = after
  }

  return runs.is(end, '.') && endsInInitials(runs, start, end) ? end + 1 : end
}

function compoundEnd(runs: Tokens, start: number): number {
  const first = runs.is(start, '&') ? start + 1 : start
  if (!runs.isWord(first)) return start
  let end = first + 1

  for (let next = end; joinsWords(runs, next); ) {
    next++
    if (runs.isWord(next)) end = ++next
  }

  return runs.is(end, '-') ? end + 1 : end
}

function joinsWords(runs: Tokens, index: number): boolean {
  if (!runs.isSign(index)) return false
  const sign = runs.firstOf(index)
  return sign === '_' || (runs.lengthOf(index) === 1 && "&'-.:=?@\u00AD·‐‑’‧".includes(sign))
}

/** Single characters with dots between them, and not all digits. */
function endsInInitials(runs: Tokens, start: number, end: number): boolean {
  if ((end - start) % 2 === 0 || end - start < 3 || !runs.is(end - 2, '.')) return false
  let hasLetter = false

  for (let index = end - 1; index >= start; index -= 2) {
    if (runs.lengthOf(index) > 1) return false
    hasLetter ||= !/\p{N}/u.test(runs.firstOf(index))
    if (index > start && !runs.is(index - 1, '.')) break
  }

  return hasLetter
}
