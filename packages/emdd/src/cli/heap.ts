// The command owns its process, so it may tune V8. The library leaves that to its host.
// A running V8 reads this number anew each time. Flags that change how it compiles would crash it.
import {setFlagsFromString} from 'node:v8'

/** In pages. */
const largeSite = 3000

/** By default, the heap may grow to four times what is in use before it is collected. */
export function boundHeapFor(pages: number): void {
  if (pages >= largeSite) setFlagsFromString('--heap-growing-percent=80')
}
