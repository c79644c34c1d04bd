// What the JavaScript and the Python process send back.

import type {Outcome} from '../api/outcome.js'

/** What happened at a claim, or in one step of a session. */
export interface Sighting {
  index: number
  printed: string
  /** The value as the language's prompt shows it, and any other ways to write it. */
  shown?: string[] | undefined
  /** The value deeply equals the claim's literal. */
  isEqual?: boolean | undefined
  /** The value as text, if it is a string or has one of its own. */
  asText?: string | undefined
  /** The value is a string and the claim a literal, which is therefore no text without quotes. */
  isLiteral?: boolean | undefined
  /** The claim is an expression, and could be computed. */
  isExpression?: boolean | undefined
  /** It was printed after the statement had ended. */
  isLate?: boolean | undefined
  /** Where several claims wait for output, any line of it may be this one's. */
  printedLines?: string[] | undefined
  /** The error's name and message, and any other ways to write them. */
  thrown?: string[] | undefined
  /** What counts is what was printed. */
  isPrinting?: boolean | undefined
  /** A session may leave the value out. */
  isOptional?: boolean | undefined
}

export interface Reply extends Pick<Outcome, 'output' | 'errorOutput' | 'error' | 'implied'> {
  sightings: Sighting[]
}
