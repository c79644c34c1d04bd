import type {Flags} from './flags.js'

/** A piece of a document that can be run. */
export interface Example {
  /** The document's path, as it was given. */
  path: string
  /** The line of its fence, its comment or its first prompt. */
  line: number
  /** In lower case. */
  lang: string
  code: string
  /** The document's line that the first line of `code` stands on. The others follow without a gap. */
  codeLine: number
  /** What stands before each line of `code` in the document, such as `> ` or ` * `. */
  margin: string
  options: ExampleOptions
  /** Set if it is a session. */
  steps?: Step[] | undefined
  /** The fence after it. */
  output?: (Expected & {onlyIfPrinted: boolean}) | undefined
  /** It stands in a doc comment, so the document is a module whose exports it may use. */
  inModule?: boolean | undefined
  /** What is wrong with how it is written. It then fails without running. */
  fault?: string | undefined
}

export interface ExampleOptions {
  name?: string
  skip?: boolean
  skipif?: string
  continuation?: boolean
  setup?: boolean
  teardown?: boolean
  xfail?: boolean
  retry?: number
  timeout?: number
  fixtures: string[]
  flags: Partial<Flags>
}

/** One prompt of a session. */
export interface Step {
  code: string
  line: number
  expected: Expected
}

/** What a document says will come, and where it says so. */
export interface Expected {
  text: string
  line: number
  /** How many lines it takes. With none, it would go before `line`. */
  lineCount: number
  /** What stands before each of its lines. */
  margin: string
  flags?: Partial<Flags> | undefined
  /** If it is in a comment: how its first line is written, and what leads that and the later ones, and what follows the value. */
  comment?: {written: string; lead: string; laterLead: string; remark?: string} | undefined
  /** A blank line in it is written as `<BLANKLINE>`. */
  marksBlankLines?: boolean | undefined
}

export function labelOf({options, steps, code}: Example): string {
  const first = (steps?.[0]?.code ?? code).trim().split('\n', 1)[0] ?? ''
  return options.name ?? (first.length > 60 ? `${first.slice(0, 59)}…` : first)
}

export function inRunningOrder(examples: readonly Example[]): Example[] {
  const rankOf = ({options}: Example) => (options.setup ? 0 : options.teardown ? 2 : 1)
  return examples.toSorted((a, b) => rankOf(a) - rankOf(b))
}
