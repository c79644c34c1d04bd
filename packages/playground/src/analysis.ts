export const presets = ['commonmark', 'gfm', 'full'] as const

/** What the worker is asked. */
export interface Draft {
  text: string
  preset: (typeof presets)[number]
  /** The texts that it may read, by their paths. */
  files?: Record<string, string> | undefined
  /** How much of it has arrived, while it is played as a stream. */
  played?: number | undefined
}

/** Offsets in the document. */
export interface Range {
  from: number
  to: number
}

/** A node or a token. */
export interface Row {
  depth: number
  type: string
  detail: string
  /** For what a call gave: the source between its neighbours, in which that call stands. */
  range: Range
  isComputed?: boolean
}

export interface Problem extends Range {
  /** Set if it is not in the document itself. */
  file?: string | undefined
  line: number
  severity: 'error' | 'warning'
  message: string
  ruleId: string
}

/** What the worker answers. A part is missing if an error came before it. */
export interface Analysis {
  problems: Problem[]
  calls?: Range[]
  tokens?: Row[]
  parsed?: Row[]
  resolved?: Row[]
  html?: string
  /** It is a stream's frame, and has only `html`. */
  isPlayed?: boolean
}

/** For a failure that has no place in the document. */
export function failure(message: string): Problem {
  return {from: 0, to: 0, line: 1, severity: 'error', message, ruleId: 'playground'}
}
