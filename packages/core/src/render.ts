import {decode, failIfErrors, isRecord} from 'remark-emdd/internal'
import {VFile, type Options as VFileOptions} from 'vfile'
import type {Options} from './options.js'
import {createProcessor} from './processor.js'

/** A document's text or bytes, alone or with its path. */
export type Source = string | Uint8Array | VFile | (VFileOptions & {value: string | Uint8Array})

/** Render a document. On an error in it, rejects with a `VFileMessage` that lists all `messages`. */
export async function render(source: Source, options?: Options | null): Promise<VFile> {
  return createProcessor(options).process(toFile(source))
}

/** `render` for documents and plugins that do not wait. */
export function renderSync(source: Source, options?: Options | null): VFile {
  const file = toFile(source)
  let outcome: {error: Error | undefined} | undefined

  // `processSync` would leave a later failure as an unhandled rejection.
  createProcessor(options).process(file, (error) => {
    outcome = {error}
  })

  if (!outcome) {
    throw new Error(
      `Cannot render ${file.path ? `\`${file.path}\`` : 'this document'} synchronously: it uses \`await\`, \`import\` or a plugin that gives a promise. Use \`render\` in place of \`renderSync\`.`
    )
  }

  if (outcome.error) throw outcome.error
  return file
}

function toFile(source: Source): VFile {
  const value = isContent(source) ? source : isRecord(source) ? source.value : undefined

  if (!isContent(value)) {
    throw new TypeError(
      'Expected a document: a string, bytes, or an object with a `path` and a `value`'
    )
  }

  const file = source instanceof VFile ? source : new VFile(source)
  const earlierMessages = file.messages.length
  const {text, problem} = decode(value)
  file.value = text

  if (problem) {
    const {reason, ruleId, place} = problem
    file.message(reason, {ruleId, place, source: 'emdd'}).fatal = ruleId === 'not-text'
    failIfErrors(file, earlierMessages)
  }

  return file
}

function isContent(value: unknown): value is string | Uint8Array {
  return typeof value === 'string' || value instanceof Uint8Array
}
