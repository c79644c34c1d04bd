import type {VFile} from 'vfile'

/** Insist that some processing ends at once. unified's own way leaves a later failure unhandled. */
export function finishNow(file: VFile, start: (done: (error?: Error) => undefined) => void): void {
  let outcome: {error: Error | undefined} | undefined

  start((error) => {
    outcome = {error}
  })

  if (!outcome) {
    throw new Error(
      `Cannot render ${file.path ? `\`${file.path}\`` : 'this document'} synchronously: it has to wait, for \`await\`, \`import\`, a promise or a module that is loaded on demand. Use \`render\`, which gives a promise.`
    )
  }

  if (outcome.error) throw outcome.error
}
