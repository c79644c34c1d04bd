// The command owns its process, so it may tune V8. The library leaves that to its host.
import {setFlagsFromString} from 'node:v8'

/** In pages. */
const largeSite = 3000

/** The highlighter's thousands of patterns would each be compiled twice: for an interpreter, and at the next use. */
export function compilePatternsOnce(): void {
  setFlagsFromString('--no-regexp-tier-up')
}

/** By default, the heap may grow to four times what is in use before it is collected. */
export function boundHeapFor(pages: number): void {
  if (pages >= largeSite) setFlagsFromString('--heap-growing-percent=80')
}
